import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Editor } from "../layout/editor.ts";
import { mistake, newName, setLayout, view } from "../state/inspection.ts";
import { vocabulary } from "../state/page.ts";

/** The layout's text. It shows at once as plain text, which the editor hides when it has loaded. */
export function LayoutEditor({ text }: { text: string }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const latest = useRef(text);
  const [editor, setEditor] = useState<Editor>();
  const { warnings } = view.value;
  latest.current = text;

  useEffect(() => {
    const loading = import("../layout/editor.ts").then(({ Editor }) => {
      const options = { text: latest.current, types: vocabulary.value.types, onInput: setLayout };
      const loaded = host.current ? new Editor(host.current, options) : undefined;
      setEditor(loaded);
      return loaded;
    });
    return () => void loading.then((loaded) => loaded?.destroy());
  }, []);
  useLayoutEffect(() => editor?.setText(text), [editor, text]);
  useLayoutEffect(
    () => editor?.setMistakes(mistake.value, warnings),
    [editor, mistake.value, JSON.stringify(warnings)],
  );
  useLayoutEffect(() => newName.value && editor?.select(newName.value), [newName.value]);

  return (
    <>
      <div class="editor" ref={host}>
        {!editor && <pre>{text}</pre>}
      </div>
      {mistake.value && (
        <p class="note error" role="alert">
          {mistake.value.message}
        </p>
      )}
    </>
  );
}
