import { DataStream, DataStreamError, type Infer, Status, Version } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { File } from "@qio/file";
import { OpenMode } from "@qio/iodevice";
import { SaveFile } from "@qio/savefile";

const MAGIC = 0xa0b0c0d0;
const format = { version: Version.Qt_5_15 };

const Contact = qt.struct({ id: qt.qint32, name: qt.QString, tags: qt.QList(qt.QString) }, "Contact");
export type Contact = Infer<typeof Contact>;

const AddressBook = qt.struct({ contacts: qt.QList(Contact) });

export function load(path: string): Contact[] {
  using file = File.open(path, OpenMode.ReadOnly);
  const input = new DataStream(file, format);
  const refuse = (cause: string): Error =>
    new DataStreamError(`Cannot read "${path}": ${cause}`, {
      status: Status.ReadCorruptData,
      offset: file.pos,
    });

  const magic = input.readUint32();
  if (magic !== MAGIC)
    throw refuse(`its magic number is 0x${magic.toString(16)}, not 0x${MAGIC.toString(16)}`);
  const { contacts } = input.read(AddressBook);
  // A copy would lack whatever follows.
  if (!input.atEnd) throw refuse(`${file.bytesAvailable} bytes are left over after the contacts`);
  return contacts;
}

export function save(path: string, contacts: Contact[]): void {
  using file = SaveFile.open(path);
  const output = new DataStream(file, format);
  output.writeUint32(MAGIC);
  output.write(AddressBook, { contacts });
  file.commit();
}
