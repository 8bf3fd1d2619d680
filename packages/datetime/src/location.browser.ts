/** No thread of a browser loads a class. Webpack would write `import.meta.url` out as a path of the build machine. */
export function urlOfEntry(): string {
  return '';
}
