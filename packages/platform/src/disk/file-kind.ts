// Apart from code whose signatures name Node's types, so that users need no @types/node.

/** What is at a path. A pipe, a socket and a device are `other`. */
export type FileKind = 'file' | 'directory' | 'link' | 'other';
