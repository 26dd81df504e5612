import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Debian's own, which sees Debian's Python packages. */
export const PYTHON = "/usr/bin/python3";

const PACKAGES: Partial<Record<string, string>> = {
  ip: "iproute2",
  nsenter: "util-linux",
  setpriv: "util-linux",
  taskset: "util-linux",
  unshare: "util-linux",
  xmllint: "libxml2-utils",
};

function missing(what: string, debianPackage: string): Error {
  return new Error(
    `${what} is missing. Install Debian's ${debianPackage} (see tests/system/debian-packages.txt).`,
  );
}

/** Fails, and names the package, unless each tool is installed. */
export function needTools(...tools: string[]): void {
  const folders = [...(process.env["PATH"] ?? "").split(delimiter), "/usr/sbin", "/sbin"];
  for (const tool of tools) {
    if (!folders.some((folder) => existsSync(join(folder, tool))))
      throw missing(tool, PACKAGES[tool] ?? tool);
  }
}

export function needPythonModule(name: string): void {
  if (spawnSync(PYTHON, ["-c", `import ${name}`]).status !== 0) {
    throw missing(`The Python module ${name}`, `python3-${name}`);
  }
}
