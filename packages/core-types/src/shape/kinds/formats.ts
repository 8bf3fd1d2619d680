import type { Limits } from '../part.js';

const LABEL = '[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?';
const HEX = '[0-9a-fA-F]';
/** What RFC 3986 allows in every part of a URI. That `%` starts an escape is checked once for the whole. */
const ANYWHERE = "a-zA-Z0-9._~!$&'()*+,;=%\\-";
const AUTHORITY = `(?:[${ANYWHERE}:]*@)?(?:\\[[0-9a-fA-F:.]+\\]|[${ANYWHERE}]*)(?::[0-9]*)?`;
const PATH = `[${ANYWHERE}:@/]*`;
const TAIL = `[${ANYWHERE}:@/?]*`;

/** The formats of `shape.constrain`. An email address is what HTML's `<input type="email">` takes. */
export const FORMATS: Readonly<Record<NonNullable<Limits['format']>, { wanted: string; pattern: RegExp }>> = {
  email: {
    wanted: 'an email address',
    pattern: new RegExp(`^[a-zA-Z0-9.!#$%&'*+/=?^_\`{|}~-]+@${LABEL}(?:\\.${LABEL})*$`),
  },
  uuid: { wanted: 'a UUID', pattern: new RegExp(`^${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}$`) },
  uri: {
    wanted: 'a URI',
    pattern: new RegExp(
      `^(?!.*%(?!${HEX}{2}))[a-zA-Z][a-zA-Z0-9+.-]*:(?://${AUTHORITY}(?:/${PATH})?|(?!//)${PATH})(?:\\?${TAIL})?(?:#${TAIL})?$`,
    ),
  },
};
