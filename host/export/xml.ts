export interface XmlElement {
  name: string;
  attributes: Record<string, string | number | undefined>;
  content: string | XmlElement[];
}

/** `false` and `undefined` leave a child out. */
export type XmlChild = XmlElement | false | undefined;

export function element(
  name: string,
  content: string | number | XmlChild[] = [],
  attributes: XmlElement["attributes"] = {},
): XmlElement {
  const children = Array.isArray(content) ? content.filter((child) => !!child) : String(content);
  return { name, attributes, content: children };
}

/** XML 1.0 cannot hold most control characters or a lone surrogate in any form, so those are replaced. */
function escape(text: string): string {
  return text
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function lines({ name, attributes, content }: XmlElement, indent: string): string {
  const tag = Object.entries(attributes).reduce(
    (text, [key, value]) => (value === undefined ? text : `${text} ${key}="${escape(String(value))}"`),
    name,
  );
  if (content.length === 0) return `${indent}<${tag}/>\n`;
  if (typeof content === "string") return `${indent}<${tag}>${escape(content)}</${name}>\n`;
  return `${indent}<${tag}>\n${content.map((child) => lines(child, `${indent}  `)).join("")}${indent}</${name}>\n`;
}

export function xmlDocument(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines(root, "")}`;
}
