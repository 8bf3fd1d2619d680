/** The file of one of this package's entries, from which a thread can load a class. Browsers get `location.browser`. */
export function urlOfEntry(entry: string): string {
  // A CommonJS bundle has no `import.meta.url`.
  return ((import.meta.url as string | undefined) ?? '').replace(/(?<=\/)[^/]*$/, `${entry}.js`);
}
