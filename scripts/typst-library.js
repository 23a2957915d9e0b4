// "typst compile" for PDF and SVG, over the Node build of Typst 0.14. The tests use it where the
// real command of that version is not installed.
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { NodeCompiler } = require("@myriaddreamin/typst-ts-node-compiler");

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { version: { type: "boolean" }, root: { type: "string" }, input: { type: "string", multiple: true } },
});

if (values.version) {
  const probe = NodeCompiler.create().query({ mainFileContent: "#metadata(str(sys.version))" }, { selector: "metadata" });
  console.log(`typst ${probe[0].value}`);
} else {
  const [, source, output] = positionals;
  const compiler = NodeCompiler.create({ workspace: path.resolve(values.root ?? path.dirname(source)) });
  const inputs = Object.fromEntries((values.input ?? []).map((pair) => pair.split(/=(.*)/s, 2)));
  const compiled = compiler.compile({ mainFilePath: path.resolve(source), inputs });
  const failure = compiled.takeError();
  for (const { message } of (failure ?? compiled.takeWarnings())?.shortDiagnostics ?? []) {
    console.error(`${failure ? "error" : "warning"}: ${message}`);
  }
  if (failure) process.exit(1);
  fs.writeFileSync(output, output.endsWith(".svg") ? compiler.plainSvg(compiled.result) : compiler.pdf(compiled.result));
}
