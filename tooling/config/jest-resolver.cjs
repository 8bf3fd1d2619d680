// TypeScript sources name each other by their compiled name: `./x.js` means `./x.ts`.
module.exports = (path, options) => {
  try {
    return options.defaultResolver(path, options);
  } catch (error) {
    if (!path.startsWith('.') || !path.endsWith('.js')) throw error;
    return options.defaultResolver(path.replace(/js$/, 'ts'), options);
  }
};
