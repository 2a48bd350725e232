// Writes a reader's first inputs, from the tests' data. Usage: node seeds.mjs READER FOLDER

import { Buffer } from "node:buffer";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { argv } from "node:process";
import { inflateSync } from "node:zlib";

/** @type {(name: string) => Buffer} */
const data = (name) => readFileSync(`../tests/data/${name}`);

/** @type {(paste: string) => string} */
const textOf = (paste) => paste.slice(paste.indexOf("\n") + 1, paste.indexOf("\n--> ")).replaceAll("⇨", "\t").replaceAll("▫", " ");

const link = String(data("link-v1.txt")).trim();

/** @type {Record<string, (string | Buffer)[]>} */
const seeds = {
  distribution: [
    ...readdirSync("../tests/data/inputs").map((name) => data(`inputs/${name}`)),
    ...String(data("pastes.txt")).split("\n=== ").slice(1).map(textOf),
  ],
  code: JSON.parse(String(data("paper-codes.json"))).map((/** @type {{ code: object }} */ { code }) => JSON.stringify(code)),
  link: [link, inflateSync(Buffer.from(link.split(".")[2], "base64url"))],
  file: readdirSync("../tests/data/files").filter((name) => name.endsWith(".aifv")).map((name) => data(`files/${name}`)),
};

const [reader, folder] = argv.slice(2);
mkdirSync(folder, { recursive: true });
seeds[reader].forEach((seed, i) => writeFileSync(`${folder}/seed-${i}`, seed));
