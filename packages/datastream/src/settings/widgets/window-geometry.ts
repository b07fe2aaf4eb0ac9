import type { Codec } from "../../codec/codec.ts";
import { constant } from "../../types/combinators/constant.ts";
import { struct } from "../../types/combinators/struct.ts";
import { when } from "../../types/combinators/when.ts";
import { QRect } from "../../types/core/geometry.ts";
import { qint32, quint16, quint32 } from "../../types/scalars/numbers.ts";
import { eitherByte, marked, pinned } from "./parts.ts";

/** Where a window was, in the coordinates of the desktop. */
export interface WindowGeometry {
  /** 1 from Qt 4.2, 2 from Qt 5.4, and 3 from Qt 5.12. Qt refuses one that is newer than its own. */
  majorVersion: number;
  minorVersion: number;
  /** The window with its title bar and borders. */
  frameGeometry: QRect;
  /** Its contents while it is neither maximized nor full screen. */
  normalGeometry: QRect;
  screenNumber: number;
  maximized: boolean;
  fullScreen: boolean;
  /** From version 2. Qt refuses the geometry on a screen of a very different width. */
  screenWidth?: number | undefined;
  /** From version 3: the window's contents as they were. */
  geometry?: QRect | undefined;
}

const fields = {
  majorVersion: quint16,
  minorVersion: quint16,
  frameGeometry: QRect,
  normalGeometry: QRect,
  screenNumber: qint32,
  // Each is stored as its bit of `Qt::WindowStates`.
  maximized: eitherByte(2, 0),
  fullScreen: eitherByte(4, 0),
  screenWidth: when(({ majorVersion }: { majorVersion: number }) => majorVersion >= 2, qint32),
  geometry: when(({ majorVersion }: { majorVersion: number }) => majorVersion >= 3, QRect),
};

/** The bytes of `QWidget::saveGeometry`. */
export const WindowGeometry: Codec<WindowGeometry> = pinned(
  marked(constant(quint32, 0x01d9d0cb), struct(fields, "WindowGeometry")),
);
