// The oldest browsers that the README names, and those before them.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";

import { generate, parse, walk } from "css-tree";

import { button, expect, test } from "./fixtures.js";

const { css } = createRequire(import.meta.url)("@mdn/browser-compat-data");

const OLDEST = { firefox: 115, chrome: 109, safari: 16.4 };

/** Newer features that may be used all the same. */
const ALLOWED = new Set([
  // site/css.rs rewrites it.
  "light-dark()",
  // A prefixed form is beside it.
  "user-select",
  // base.css has colours for a browser without it.
  "oklch()",
  // Without these, only a refinement is lost.
  "d",
  "scrollbar-width",
  "scrollbar-gutter",
  "text-wrap",
  "overflow-anchor",
  "print-color-adjust",
  "content-visibility",
]);

const isOld = ({ __compat: { support } }) =>
  Object.entries(OLDEST).every(([browser, oldest]) =>
    [support[browser]].flat().some((s) => !s.flags && !s.prefix && !s.alternative_name && parseFloat(String(s.version_added).replace("≤", "")) <= oldest),
  );

/** MDN's entries for functions and units, which it keeps at several depths. */
const types = (group) => Object.entries(group).flatMap(([name, entry]) => (name === "__compat" ? [] : [[name, entry], ...types(entry)]));
const TYPES = Object.fromEntries(types(css.types).reverse());

/** The name of what a node uses, and MDN's entry for it. */
function featureOf(node, { declaration, rule }) {
  if (node.type === "Declaration") return [node.property, css.properties[node.property]];
  if (node.type === "Identifier" && declaration) return [ALLOWED.has(declaration.property) ? declaration.property : `${declaration.property}: ${node.name}`, css.properties[declaration.property]?.[node.name]];
  if (node.type === "Function") return [`${node.name}()`, TYPES[node.name]];
  if (node.type === "Dimension") return [node.unit, css.types.length[node.unit]];
  if (node.type.startsWith("Pseudo")) return [`:${node.name}`, css.selectors[node.name]];
  if (node.type === "Atrule") return [`@${node.name}`, css["at-rules"][node.name]];
  if (node.type === "NestingSelector" || (rule && ["Rule", "Raw"].includes(node.type))) return ["nesting", css.selectors.nesting];
  return [];
}

/** What a sheet uses that one of the oldest browsers lacks, outside `@supports`. */
function tooNew(sheet) {
  const found = [];
  walk(parse(sheet, { parseCustomProperty: true }), function (node) {
    if (node.type === "Atrule" && node.name === "supports") return walk.skip;
    const [name, entry] = featureOf(node, this);
    if (entry?.__compat && !/^:?-(webkit|moz)-/.test(name) && !ALLOWED.has(name) && !isOld(entry)) found.push(`${name} in ${generate(this.declaration ?? node)}`);
  });
  return found;
}

test("the style sheets use nothing newer, but for what has a fallback", () => {
  for (const sheet of ["a:has(b) {}", "a { --b: color-mix(in srgb, red, blue) }", "a { top: 1lh }", "a { & b {} }", "a { grid-template-rows: subgrid }"]) {
    expect(tooNew(sheet), sheet).not.toEqual([]);
  }
  const sheets = readdirSync("www").filter((name) => name.endsWith(".css"));
  expect(sheets.flatMap((name) => tooNew(readFileSync(`www/${name}`, "utf8")).map((use) => `${name}: ${use}`))).toEqual([]);
});

test("a browser that is too old gets a notice, and no half-working page", async ({ page }) => {
  await expect(page.getByText("too old")).toBeHidden();
  await page.addInitScript(() => delete window.DecompressionStream);
  await page.reload();
  await expect(page.getByText("too old")).toContainText("Firefox 115, Chrome 109 or Safari 16.4");
  await expect(page.getByText("too old")).toBeVisible();
  await expect(button(page, "Step forward")).toBeHidden();
});
