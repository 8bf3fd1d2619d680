// Prints each public call as JSON, with what its declarations say about it. It is a program of its own, because the
// compiler is several times slower inside jest.
import ts from 'typescript';
import { publicEntries } from '../workspace.js';

export interface Call {
  /** As in `sleep`, `Files.copy`, `Mutex#lock` and `new Timer`. A further entry's name comes first: `math/ln`. */
  readonly name: string;
  /** It gives a promise or an async iterable. */
  readonly isAsync: boolean;
  readonly takesOptions: boolean;
  /** An option is an `AbortSignal`. */
  readonly takesSignal: boolean;
  /** A parameter, or the option `timeout`, is a `Timeout`. */
  readonly takesTimeout: boolean;
  /** The options that are a `Timeout`. */
  readonly timeoutOptions: readonly string[];
}

const entries = publicEntries();
const program = ts.createProgram(
  entries.map(({ types }) => types),
  { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.esnext.d.ts'], types: ['node'] },
);
const checker = program.getTypeChecker();

const typeOf = (symbol: ts.Symbol): ts.Type => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
const choicesOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);

function isTimeout(symbol: ts.Symbol): boolean {
  const choices = choicesOf(typeOf(symbol)).map((choice) => checker.typeToString(choice));
  return choices.includes('number') && choices.includes('TimeSpan');
}

/** The object types among a parameter's choices that are named for options, also at the end of a rest parameter. */
function optionTypes(parameter: ts.Symbol): ts.Type[] {
  const type = typeOf(parameter);
  // The `options` of `shape.anyOf` are a list of choices.
  if (['options', 'startInfo'].includes(parameter.name)) return checker.isArrayLikeType(type) ? [] : [type];
  return choicesOf(type)
    .flatMap((choice) =>
      checker.isTupleType(choice) ? checker.getTypeArguments(choice as ts.TypeReference) : choice,
    )
    .filter((choice) => /^\w+Options$/.test(checker.typeToString(choice)));
}

function describeCall(name: string, signatures: readonly ts.Signature[]): Call[] {
  if (signatures.length === 0) return [];
  const parameters = signatures.flatMap((signature) => signature.parameters);
  const options = parameters.flatMap(optionTypes).flatMap((type) => type.getProperties());
  const timeoutOptions = [...new Set(options.filter(isTimeout).map((option) => option.name))];
  const results = signatures.flatMap((signature) => signature.getReturnType().getProperties());
  return [
    {
      name,
      isAsync: results.some((member) => /^(then$|__@asyncIterator)/.test(member.name)),
      takesOptions: options.length > 0,
      takesSignal: options.some((option) => typeOf(option).getSymbol()?.name === 'AbortSignal'),
      takesTimeout: parameters.some(isTimeout) || timeoutOptions.includes('timeout'),
      timeoutOptions,
    },
  ];
}

/** The methods that `type` declares itself, apart from those with a symbol for a name. */
function methodsOf(prefix: string, type: ts.Type): Call[] {
  const owners: readonly ts.Node[] = type.getSymbol()?.declarations ?? [];
  const isObject = owners.some(ts.isTypeLiteralNode);
  return type
    .getProperties()
    .filter(({ flags }) => isObject || flags & ts.SymbolFlags.Method)
    .filter(
      ({ name, declarations }) =>
        !name.startsWith('__@') && declarations?.some(({ parent }) => owners.includes(parent)),
    )
    .flatMap((method) => describeCall(prefix + method.name, typeOf(method).getCallSignatures()));
}

function callsOf(name: string, symbol: ts.Symbol): Call[] {
  const hasInstances = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  const methods = hasInstances ? methodsOf(`${name}#`, checker.getDeclaredTypeOfSymbol(symbol)) : [];
  if (!(symbol.flags & ts.SymbolFlags.Value)) return methods;
  const type = typeOf(symbol);
  // A constant such as `threadPool` has the methods of its class.
  const isInstance = !hasInstances && type.isClassOrInterface();
  return [
    ...describeCall(name, type.getCallSignatures()),
    ...describeCall(`new ${name}`, type.getConstructSignatures()),
    ...(isInstance ? [] : methodsOf(`${name}.`, type)),
    ...methods,
  ];
}

const calls = entries.flatMap(({ specifier, types }) => {
  const entryName = specifier.split('/')[2];
  const module = checker.getSymbolAtLocation(program.getSourceFile(types)!)!;
  return checker
    .getExportsOfModule(module)
    .flatMap((symbol) =>
      callsOf(
        entryName ? `${entryName}/${symbol.name}` : symbol.name,
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      ),
    );
});
console.log(JSON.stringify(calls));
