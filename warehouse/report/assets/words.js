// Numbers and templates as text, as wording.py and showing.py write them.
"use strict";

const isMissing = (value) => value === null || value === undefined;
const distinct = (list) => [...new Set(list)];
const sentences = (...parts) => parts.filter(Boolean).join(" ").replace(/ +/g, " ").trim();
const joined = (words) =>
  [words.slice(0, -1).join(", "), words.at(-1)].filter(Boolean).join(" and ");
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const slug = (text, joint) => (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(joint);

function number(value, style) {
  if (isMissing(value)) return "\u2013";
  const [, sign, comma, decimals, kind] = style.match(/^(\+?)(,?)(?:\.(\d)([f%])|3)$/);
  const digits = kind
    ? { minimumFractionDigits: +decimals, maximumFractionDigits: +decimals }
    : Math.abs(value) < 1000
      ? { maximumFractionDigits: 0 }
      : { maximumSignificantDigits: 3 };
  const options = {
    ...digits,
    style: kind === "%" ? "percent" : "decimal",
    useGrouping: !kind || !!comma,
    signDisplay: sign ? "exceptZero" : "auto",
  };
  number.formats[`${style} ${!kind && Math.abs(value) < 1000}`] ??= new Intl.NumberFormat(
    "en-US",
    options,
  );
  const text = number.formats[`${style} ${!kind && Math.abs(value) < 1000}`].format(value);
  return /[1-9]/.test(text) ? text.replace("-", "\u2212") : text.replace("-", "");
}
number.formats = {};

function span([lower, upper], style) {
  if (isMissing(lower)) return "";
  return `${number(lower, style)} ${isMissing(upper) ? "or more" : `to ${number(upper, style)}`}`;
}

function filled(template, row) {
  const field = /\{(\w+)(?::([^}]+))?\}/g;
  return template
    .replace(/\[(.*?)\]/g, (_, part) =>
      [...part.matchAll(field)].some(([, name]) => isMissing(row[name])) ? "" : part,
    )
    .replace(field, (_, name, style) => (style ? number(row[name], style) : (row[name] ?? "")));
}

function cellText(row, { column, style, ceiling, limits }) {
  if (!style) return [`${row[column] ?? ""}`, ""];
  const isHigh = !isMissing(ceiling) && row[column] > ceiling;
  return [
    isHigh ? `>${number(ceiling, style)}` : number(row[column], style),
    span(
      limits.map((name) => row[name]),
      style,
    ),
  ];
}
