// `npm run docs`: writes docs/reference from the devices' tables.
import { writeIfChanged } from "./files.ts";
import { referencePages } from "./reference-pages.ts";

for (const [path, text] of await referencePages()) writeIfChanged(path, text);
