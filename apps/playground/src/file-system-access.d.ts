// The parts of the File System Access API that only some browsers have, and that TypeScript does not declare.

interface Window {
  showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemFileHandle[]>;
}

interface DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}

interface FileSystemHandle {
  requestPermission?(options: { mode: "readwrite" }): Promise<PermissionState>;
}
