import { OpenMode } from "@qio/iodevice";
import { FileFlag, FileName } from "../../engine/flags.ts";
import { DirFilter } from "../../listing/entry-filter.ts";
import { fails, same } from "../expect.ts";
import { HELLO } from "../sample-files.ts";
import type { Case } from "../subject.ts";

const cases: readonly Case[] = [
  {
    name: "reads and writes through a link, and tells it from its target",
    run(fs) {
      fs.at("hello.txt").link(fs.name("link"));
      const link = fs.at("link");
      same("the types by stat and lstat", [link.stat()?.type, link.lstat()?.type], ["file", "link"]);
      same("the flags", link.fileFlags(FileFlag.TypesMask), FileFlag.LinkType | FileFlag.FileType);
      same("the link's text", link.readLink(), fs.name("hello.txt"));
      fs.holds("link", HELLO);
      fs.put("link", "through");
      fs.holds("hello.txt", "through");
      fails("linking over a file", ["EEXIST"], () => fs.at("empty").makeLink("hello.txt"));
    },
  },
  {
    name: "resolves a relative link from its own folder, and a chain to its end",
    links: { "dir/sub/up": "../a.txt", chain: "dir/sub/up" },
    run(fs) {
      const link = fs.at("chain");
      same("the types by stat and lstat", [link.stat()?.type, link.lstat()?.type], ["file", "link"]);
      fs.holds("chain", "a");
      same("the link's text", fs.at("dir/sub/up").readLink(), "../a.txt");
      same("the link name", fs.at("chain").fileName(FileName.Link), fs.name("dir/sub/up"));
      same("the canonical name", fs.at("chain").fileName(FileName.Canonical), fs.name("dir/a.txt"));
    },
  },
  {
    name: "goes through a link to a folder",
    links: { "dir/link": "sub" },
    run(fs) {
      fs.holds("dir/link/deep.txt", "deep");
      same("its entries", fs.list("dir/link"), ["deep.txt"]);
      const folders = DirFilter.Dirs | DirFilter.NoDotAndDotDot;
      same("the folders", fs.list("dir", { filters: folders }), ["link", "sub"]);
      same("those that are no links", fs.list("dir", { filters: folders | DirFilter.NoSymLinks }), ["sub"]);
    },
  },
  {
    name: "renames and removes a link, not its target",
    run(fs) {
      fs.at("dir/link").makeLink("sub");
      fails("rmdir on a link", ["ENOTDIR"], () => fs.at("dir/link").rmdir());
      fs.at("link").makeLink("hello.txt");
      fs.at("link").rename(fs.name("moved"));
      same("the type after renaming", fs.at("moved").lstat()?.type, "link");
      fs.at("moved").remove();
      fs.lacks("moved");
      fs.at("link").makeLink("hello.txt");
      fs.at("dir/a.txt").renameOverwrite(fs.name("link"));
      fs.holds("hello.txt", HELLO);
    },
  },
  {
    name: "counts a dangling link as a taken name, and makes its target on writing",
    run(fs) {
      fs.at("link").makeLink("target");
      same("its status", fs.at("link").stat(), undefined);
      fails("reading it", ["ENOENT"], () => fs.open("link"));
      fails("NewOnly on it", ["EEXIST"], () => fs.open("link", OpenMode.NewOnly));
      fails("renaming over it", ["EEXIST"], () => fs.at("empty").rename(fs.name("link")));
      fs.lacks("target");
      fs.put("link", "made");
      fs.holds("target", "made");
    },
  },
  {
    name: "lists a dangling link, and finds nothing behind it",
    links: { "dir/sub/link": "missing" },
    run(fs) {
      const link = fs.at("dir/sub/link");
      same("the types by stat and lstat", [link.stat()?.type, link.lstat()?.type], [undefined, "link"]);
      same("the entries of its folder", fs.list("dir/sub"), ["deep.txt", "link"]);
      fails("reading it", ["ENOENT"], () => fs.open("dir/sub/link"));
    },
  },
  {
    name: "ends a loop of links",
    links: { ping: "pong", pong: "ping" },
    run(fs) {
      fails("opening it", ["ELOOP"], () => fs.open("ping"));
      same("its flags", fs.at("ping").fileFlags(FileFlag.TypesMask | FileFlag.ExistsFlag), FileFlag.LinkType);
      same("its canonical name", fs.at("ping").fileName(FileName.Canonical), "");
    },
  },
];

/** Symbolic links. A rule that starts with its links in place changes nothing, so a read-only engine gets it too. */
export const linkCases: readonly Case[] = cases.map((test) => ({
  ...test,
  when: ({ writable, links }) => links && (writable || test.links !== undefined),
}));
