/** A `Date` whose local fields are its UTC fields, so that the host's zone cannot leak into date-fns. */
export class UtcDate extends Date {
  static {
    const methods = Object.getOwnPropertyDescriptors(Date.prototype);
    for (const [name, method] of Object.entries(methods)) {
      if (/^[gs]etUTC/.test(name)) Object.defineProperty(this.prototype, name.replace('UTC', ''), method);
    }
  }

  override getTimezoneOffset(): number {
    return 0;
  }
}
