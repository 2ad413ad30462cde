// Optimises the built WebAssembly, and cuts it in two: what the first screen needs, and the rest, which
// static/on-demand.js fetches later. The two share one memory, and each imports the other's functions, so a function
// on the wrong side costs only a download. Usage: node split.js BINARYEN_FOLDER INPUT.wasm OUTPUT_FOLDER
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [binaryenFolder, input, output] = process.argv.slice(2);
const { default: binaryen } = await import(pathToFileURL(join(binaryenFolder, "index.js")));

/** These modules are left for later, along with whatever only they call. */
const LATER = [
  "export|studies|scenario::table|draw::studies|session::import",
  "session::studies::(theory|missing|compare|restarts|sweep|fits|studied)",
  "ui::(exports|practice|studies|lessons::(gallery|thumbnail|recap)|files::(open_dialog|opening|preview|share))",
  "[a-z_:]*(hidden|quantiser|exponential|practice)",
].join("|");
const MENTIONS_LATER = new RegExp(`halfstep::(${LATER})::|Desk>::(open|open_file|load_table)::|registry::catalogue::\\{closure|medoid|contour`);
/** These are called on every screen, or merged with a twin that is, though their names match. */
const SOONER = /::about\b|Button|_button|study_bar|Preview\b|swap_control|surface::swapped|Option<&[\w:]*Studied>|theory::mixture::(un)?pack|Exponentials>> as halfstep::run::History>/;
/** Identical functions are merged under any one of their names. Small ones with these names often have a twin. */
const TWINNED = /exponential|quantiser|core::slice::sort|alloc::collections|flatten::FlatMap|study::About/;
const LEAST_BYTES = { twinned: 400, others: 100 };

const SECTIONS = { exports: 7, start: 8, elements: 9, code: 10, data: 11, dataCount: 12 };
const { MutableGlobals, NontrappingFPToInt, SIMD128, BulkMemory, BulkMemoryOpt, SignExt, ReferenceTypes, Multivalue, CallIndirectOverlong } = binaryen.Features;
const FEATURES = MutableGlobals | NontrappingFPToInt | SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | ReferenceTypes | Multivalue | CallIndirectOverlong;

function read(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES);
  return module;
}

function emit(module, withNames) {
  binaryen.setDebugInfo(withNames);
  const bytes = module.emitBinary();
  // Throws, with the reason, if the cut has left the module invalid.
  new WebAssembly.Module(bytes);
  return bytes;
}

/** An unsigned LEB128 number, and where it ends. */
function number(bytes, at) {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    value += (bytes[at] & 127) * 2 ** shift;
    if (bytes[at++] < 128) return [value, at];
  }
}

function* sections(bytes) {
  for (let at = 8; at < bytes.length; ) {
    const [length, body] = number(bytes, at + 1);
    yield { id: bytes[at], whole: bytes.subarray(at, body + length), body: bytes.subarray(body, body + length) };
    at = body + length;
  }
}

function bodySizes(bytes) {
  const { body } = [...sections(bytes)].find(({ id }) => id === SECTIONS.code);
  let [count, at] = number(body, 0);
  return Array.from({ length: count }, () => {
    const [size, start] = number(body, at);
    at = start + size;
    return size;
  });
}

const list = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const functions = (module) => list(module.getNumFunctions(), (index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index)));
const importedFrom = (module, namespace) => functions(module).filter((own) => own.module === namespace);
const dropUnused = (module) => module.runPasses(["remove-unused-module-elements"]);
const readable = (name) => name.replace(/\\([0-9a-f]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16))).replace(/\[[0-9a-f]+\]/g, "");

function importInstead(module, namespace, replaced) {
  for (const { name, params, results, key } of replaced) {
    module.removeFunction(name);
    module.addFunctionImport(name, namespace, key, params, results);
  }
}

/** The second part runs on the first's memory, tables and globals. */
function shareState(first, second) {
  first.addMemoryExport("0", "shared-memory");
  second.addMemoryImport("0", "first", "shared-memory", false);
  for (const { name } of list(first.getNumTables(), (index) => binaryen.getTableInfo(first.getTableByIndex(index)))) {
    first.addTableExport(name, `table-${name}`);
    second.addTableImport(name, "first", `table-${name}`);
  }
  for (const { name, type, mutable } of list(second.getNumGlobals(), (index) => binaryen.getGlobalInfo(second.getGlobalByIndex(index)))) {
    first.addGlobalExport(name, `global-${name}`);
    second.removeGlobal(name);
    second.addGlobalImport(name, "first", `global-${name}`, type, mutable);
  }
}

const whole = read(readFileSync(input));
binaryen.setDebugInfo(true);
binaryen.setOptimizeLevel(2);
binaryen.setShrinkLevel(2);
// The first kilobyte is the far end of the stack. Saying so lets small constants become offsets.
binaryen.setLowMemoryUnused(true);
// Inlining a large function into its only caller could carry it into the first part.
binaryen.setOneCallerInlineMaxSize(40);
whole.optimize();
const named = emit(whole, true);

const first = read(named);
const sizes = bodySizes(named);
const defined = functions(first).filter((own) => !own.module).map((own, index) => ({ ...own, key: index.toString(36), size: sizes[index] }));
// Calls to the second part pass through JavaScript, which cannot hold a vector.
const passesVectors = ({ params, results }) => [params, results].flatMap((types) => binaryen.expandType(types)).includes(binaryen.v128);
function isLater(own) {
  const name = readable(own.name);
  const least = TWINNED.test(name) ? LEAST_BYTES.twinned : LEAST_BYTES.others;
  return own.size >= least && MENTIONS_LATER.test(name) && !SOONER.test(name) && !passesVectors(own);
}
const omitted = [SECTIONS.exports, SECTIONS.start, SECTIONS.elements, SECTIONS.data, SECTIONS.dataCount];
const second = read(Buffer.concat([named.subarray(0, 8), ...[...sections(named)].filter(({ id }) => !omitted.includes(id)).map(({ whole }) => whole)]));

shareState(first, second);
importInstead(first, "later", defined.filter(isLater));
dropUnused(first);
const kept = new Set(functions(first).filter((own) => !own.module).map(({ name }) => name));
importInstead(second, "first", defined.filter(({ name }) => kept.has(name)));
for (const { name, base } of importedFrom(first, "later")) second.addFunctionExport(name, base);
dropUnused(second);
for (const { name, base } of importedFrom(second, "first")) first.addFunctionExport(name, base);

// Reading it again mends the types that the cut left stale. Now any function may be inlined.
const shrunk = read(emit(first, true));
binaryen.setOneCallerInlineMaxSize(2000);
shrunk.optimize();
shrunk.optimize();
// Similar functions then lie side by side, which gzip rewards.
for (const module of [whole, shrunk, second]) module.runPasses(["reorder-functions-by-name"]);

mkdirSync(output, { recursive: true });
writeFileSync(join(output, "functions.txt"), defined.map(({ key, size, name }) => `${kept.has(name) ? "first" : "later"} ${key} ${size} ${readable(name)}\n`).join(""));
for (const [name, module] of Object.entries({ whole, first: shrunk, later: second })) writeFileSync(join(output, `${name}.wasm`), emit(module, false));
