// The main job, as a user of the packed packages writes it. It needs nothing from Node.
import { DataStream, type Infer, Version } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { File } from "@qio/file";
import { OpenMode } from "@qio/iodevice";
import { SaveFile } from "@qio/savefile";

const Contact = qt.struct({ id: qt.qint32, name: qt.QString, tags: qt.QList(qt.QString) });
type Contact = Infer<typeof Contact>;

function load(path: string): { magic: number; contacts: Contact[] } {
  using file = File.open(path, OpenMode.ReadOnly);
  const input = new DataStream(file, { version: Version.Qt_5_15 });
  return { magic: input.readUint32(), contacts: input.read(qt.QList(Contact)) };
}

/** Renames the first contact, and gives the names that the file then holds. */
export function rename(path: string, name: string): string {
  const { magic, contacts } = load(path);
  contacts[0].name = name;
  using save = SaveFile.open(path);
  const output = new DataStream(save, { version: Version.Qt_5_15 });
  output.writeUint32(magic);
  output.write(qt.QList(Contact), contacts);
  save.commit();
  return load(path)
    .contacts.map((contact) => contact.name)
    .join("|");
}
