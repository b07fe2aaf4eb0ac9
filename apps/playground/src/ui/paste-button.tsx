import { useSignal } from "@preact/signals";
import { ClipboardPaste } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { openFiles, openPasted } from "../state/opening.ts";
import { messageOf } from "../text.ts";
import { isTyping } from "./rows.tsx";

/** Takes text in a dialog. Pasting anywhere outside a text box opens it at once. */
export function PasteButton(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const text = useSignal("");
  const error = useSignal("");

  const open = async (): Promise<void> => {
    try {
      await openPasted(text.value);
      dialog.current?.close();
      text.value = error.value = "";
    } catch (thrown) {
      error.value = messageOf(thrown);
      dialog.current?.showModal();
    }
  };

  useEffect(() => {
    const onPaste = (event: ClipboardEvent): void => {
      const { clipboardData } = event;
      if (!clipboardData || isTyping(event)) return;
      text.value = clipboardData.getData("text");
      if (clipboardData.files.length > 0) openFiles(Array.from(clipboardData.files, (file) => ({ file })));
      else open();
    };
    document.addEventListener("paste", onPaste);
    return () => document.removeEventListener("paste", onPaste);
  }, []);

  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        <ClipboardPaste /> Paste
      </button>
      <dialog ref={dialog} aria-labelledby="paste-title">
        <h2 id="paste-title">Paste data</h2>
        <p>
          Hex, a hex dump, base64, one value such as <code>@Variant(…)</code> or <code>@ByteArray(…)</code>,
          or whole lines of a settings file.
        </p>
        <textarea
          aria-label="Text to open"
          aria-invalid={error.value !== ""}
          rows={7}
          spellcheck={false}
          placeholder="00 00 00 04 00 48 00 69"
          value={text.value}
          onInput={({ currentTarget }) => (text.value = currentTarget.value)}
        />
        {error.value && (
          <p class="error" role="alert">
            {error.value}
          </p>
        )}
        <div class="actions">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="button" class="primary" onClick={open}>
            Decode
          </button>
        </div>
      </dialog>
    </>
  );
}
