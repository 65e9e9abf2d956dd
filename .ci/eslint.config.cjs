// For `make lint`, which installs ESLint under .venv.
const { readFileSync, readdirSync } = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");

const installed = createRequire(path.join(__dirname, "../.venv/eslint/"));
const IMPORT = /^import \{([^}]*)\} from "\.\/([^"]+)";$/gm; // the one form that deploy follows

function siblingsOf(file, { parser, ecmaVersion }) {
  const folder = path.dirname(file);
  const names = readdirSync(folder).filter((name) => name.endsWith(".js") && name !== path.basename(file));
  return names.map((name) => {
    const text = readFileSync(path.join(folder, name), "utf8");
    const { body } = parser.parse(text, { ecmaVersion, sourceType: "module" });
    const exported = body.filter((node) => node.type === "ExportNamedDeclaration").flatMap(declared);
    return { name, text, exported, all: body.flatMap(declared) };
  });
}

function declared(statement) {
  const node = statement.declaration ?? statement;
  return (node.declarations ?? [node]).flatMap(({ id }) => id?.name ?? []);
}

// ESLint sees one file at a time, and deploy joins the page's modules in one scope.
const joined = {
  create: (context) => ({
    Program({ body }) {
      const own = path.basename(context.filename), others = siblingsOf(context.filename, context.languageOptions);
      const wanted = others.flatMap(({ text }) => [...text.matchAll(IMPORT)])
        .filter((match) => match[2] === own).flatMap((match) => match[1].match(/[\w$]+/g));
      for (const node of body) {
        const report = (message) => context.report({ node, message });
        for (const { local, imported } of node.type === "ImportDeclaration" ? node.specifiers : []) {
          const source = others.find(({ name }) => `./${name}` === node.source.value);
          if (imported?.name !== local.name || !source?.exported.includes(local.name)) report(`${node.source.value} does not export ${local.name}.`);
        }
        for (const name of declared(node)) {
          const twin = others.find(({ all }) => all.includes(name));
          if (twin) report(`${twin.name} also declares ${name}.`);
          if (node.type === "ExportNamedDeclaration" && !wanted.includes(name)) report(`Nothing imports ${name}.`);
        }
      }
    },
  }),
};

module.exports = [
  installed("@eslint/js").configs.recommended,
  {
    languageOptions: { ecmaVersion: 2022 },
    rules: {
      eqeqeq: "error",
      "prefer-const": ["error", { destructuring: "all" }],
      "no-restricted-properties": ["error", { property: "innerHTML", message: "Users' text stays text." }],
    },
  },
  { files: ["firmware/setup/*.js"], languageOptions: { sourceType: "script", globals: installed("globals").browser } },
  {
    files: ["firmware/page/*.js"],
    languageOptions: { globals: installed("globals").browser },
    plugins: { page: { rules: { joined } } },
    rules: {
      "page/joined": "error",
      semi: "error",
      "no-var": "error",
      "no-restricted-syntax": ["error", { selector: "TemplateLiteral TemplateLiteral", message: "Deploy's minifier, rjsmin, cannot read nested templates." }],
    },
  },
];
