// In jest's sandbox every use of a global goes through a proxy, which makes tight loops several times slower. A
// constant of the same name is found first. What tests replace, such as `Date` and `Intl`, must stay a global.
import { TestEnvironment } from 'jest-environment-node';
import { runInContext } from 'node:vm';

const BUILT_INS = [
  ...['Array', 'BigInt', 'Boolean', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Reflect', 'RegExp', 'Set'],
  ...['String', 'Symbol', 'WeakMap', 'WeakSet'],
];

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS.join(', ')} } = globalThis;`, this.getVmContext());
  }
}
