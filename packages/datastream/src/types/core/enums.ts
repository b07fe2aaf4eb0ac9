import type { Codec } from "../../codec/codec.ts";
import { renamed } from "../combinators/renamed.ts";
import { qint8, qint32, quint16, quint32 } from "../scalars/numbers.ts";

/** Enums that are stored as an `int`, under the class or namespace that declares them. */
const enums = {
  Qt: `AnchorPoint ApplicationAttribute ArrowType AspectRatioMode Axis BGMode BrushStyle CaseSensitivity CheckState
    ChecksumType ClipOperation ColorScheme ConnectionType ContextMenuPolicy ContextMenuTrigger ContrastPreference
    Corner CursorMoveStyle CursorShape DateFormat DayOfWeek EnterKeyType FillRule FocusPolicy FocusReason GestureState
    GestureType GlobalColor HighDpiScaleFactorRoundingPolicy ItemDataRole ItemSelectionMode ItemSelectionOperation Key
    LayoutDirection MaskMode MotionPreference MouseEventSource NativeGestureType PenCapStyle PenJoinStyle PenStyle
    PermissionStatus ScrollBarPolicy ScrollPhase ShortcutContext SizeHint SizeMode SortOrder TabFocusBehavior
    TextElideMode TextFlag TextFormat TimeSpec TimerId TimerType ToolButtonStyle TransformationMode WidgetAttribute
    WindowModality`,
  QAbstractItemView: "DragDropMode ScrollHint ScrollMode SelectionBehavior SelectionMode",
  QEasingCurve: "Type",
  QFont:
    "Capitalization HintingPreference ResolveProperties SpacingType Stretch Style StyleHint StyleStrategy Weight",
  QFrame: "Shadow Shape",
  QHeaderView: "ResizeMode",
  QKeySequence: "SequenceFormat SequenceMatch StandardKey",
  QLineEdit: "ActionPosition EchoMode",
  QListView: "Flow LayoutMode Movement ResizeMode ViewMode",
  QLocale: "CurrencySymbolFormat FormatType MeasurementSystem QuotationStyle",
  QPalette: "ColorGroup ColorRole",
  QSizePolicy: "Policy",
  QTabWidget: "TabPosition TabShape",
};

/** The enums in the namespace `Qt` that have flags, and what the flags are called. */
const flags = {
  AlignmentFlag: "Alignment",
  ApplicationState: "ApplicationStates",
  DockWidgetArea: "DockWidgetAreas",
  DropAction: "DropActions",
  Edge: "Edges",
  FindChildOption: "FindChildOptions",
  GestureFlag: "GestureFlags",
  ImageConversionFlag: "ImageConversionFlags",
  InputMethodHint: "InputMethodHints",
  InputMethodQuery: "InputMethodQueries",
  ItemFlag: "ItemFlags",
  KeyboardModifier: "KeyboardModifiers",
  MatchFlag: "MatchFlags",
  Modifier: "Modifiers",
  MouseButton: "MouseButtons",
  MouseEventFlag: "MouseEventFlags",
  Orientation: "Orientations",
  ScreenOrientation: "ScreenOrientations",
  SplitBehaviorFlags: "SplitBehavior",
  TextInteractionFlag: "TextInteractionFlags",
  ToolBarArea: "ToolBarAreas",
  TouchPointState: "TouchPointStates",
  WindowState: "WindowStates",
  WindowType: "WindowFlags",
};

/** The same for classes. The name of the flags is that of the enum with an "s". */
const classFlags = `QAbstractItemView::EditTrigger QLocale::DataSizeFormat QLocale::LanguageCodeType QLocale::NumberOption
  QSizePolicy::ControlType`;

/**
 * Qt's common enums and flags, each as its number. A variant names flags by their typedef in Qt 5 (`Qt::Alignment`),
 * and by their template in Qt 6 (`QFlags<Qt::AlignmentFlag>`).
 */
export function enumCodecs(): Codec<number>[] {
  return [
    ...Object.entries(enums).flatMap(([scope, names]) =>
      names.split(/\s+/).map((name) => renamed(`${scope}::${name}`, qint32)),
    ),
    ...Object.entries(flags)
      .flatMap(([bit, set]) => [`Qt::${bit}`, `Qt::${set}`, `QFlags<Qt::${bit}>`])
      .concat(classFlags.split(/\s+/).flatMap((bit) => [bit, `${bit}s`, `QFlags<${bit}>`]))
      .map((name) => renamed(name, quint32)),
    renamed("QLocale::TagSeparator", qint8),
    // These have 16 bits in Qt 6. Qt 5 streams an enum in a variant only if the program registers operators for it.
    ...["Language", "Script", "Country"].map((name) => renamed(`QLocale::${name}`, quint16)),
  ];
}
