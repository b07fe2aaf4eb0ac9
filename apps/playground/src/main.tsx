import { render } from "preact";
import { start } from "./state/opening.ts";
import { App } from "./ui/app.tsx";
import "./styles/index.css";

render(<App />, document.getElementById("app") as HTMLElement);
start();
