// Keeping users' text as text in XML, which refuses some characters even when they are escaped.
import { escapeHtml } from "./html/escape.js";

/** For the content of an element, or an attribute in double quotes. */
export function escapeXml(text: string): string {
  return escapeHtml(text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff\p{Surrogate}]/gu, "\ufffd"));
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
