import { REGISTER_KEEPER, type KeeperLine, type KeeperMail } from '../both/transport/keepers.js';

export function offerKeepers({ port, seal }: KeeperLine): void {
  const post = (mail: KeeperMail): void => port.postMessage(mail);
  let count = 0;
  Object.defineProperty(globalThis, REGISTER_KEEPER, {
    value(script: string): (note: unknown) => void {
      const keeper = count++;
      post(script);
      return (note) => {
        post([keeper, note]);
        Atomics.wait(seal, 0, 1);
      };
    },
  });
}
