import type { EditResult } from "../pager/pager.js";
import { headerLine, itemLine } from "./delimited.js";
import { decimalMark } from "./numbers.js";
import type { ExportOptions } from "./options.js";
import { checkSize, itemsOf } from "./reading.js";
import type { Table } from "./table.js";
import { runTask } from "./task.js";

/** Rows between two reports of progress. */
const BATCH = 500;

/** A column of buttons has no value. */
const withValues = <T>(table: Table<T>) => table.columns.shown.filter(({ field, value }) => field || value);

async function writeClipboard(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // A page on plain HTTP has only the old way.
  const fill = (event: ClipboardEvent) => {
    event.preventDefault();
    event.clipboardData!.setData("text/plain", text);
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isCopied) throw new Error("The browser refused the clipboard.");
}

export function copyRows<T>(table: Table<T>): Promise<EditResult> {
  const { count } = table.selection;
  return runTask(table, count, async (task) => {
    checkSize(table, count);
    const columns = withValues(table);
    const decimal = decimalMark(table.locale);
    const focused = table.focus.row();
    const lines: string[] = [];
    for await (const item of count !== 0 ? itemsOf(table, true, task) : focused ? [focused.item] : []) {
      checkSize(table, (task.done = lines.push(itemLine(columns, item, "\t", decimal))));
      if (task.done % BATCH === 0) table.changed();
    }
    if (lines.length) await writeClipboard(lines.join("\n"));
    return table.messages.copied(table.number(lines.length));
  });
}

function download(parts: Blob[], name: string): void {
  const href = URL.createObjectURL(new Blob(parts, { type: "text/csv;charset=utf-8" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function exportCsv<T>(table: Table<T>, options: ExportOptions = {}): Promise<EditResult> {
  const { selected = false, fileName = `${table.options.label ?? "export"}.csv`, to, signal } = options;
  return runTask(table, selected ? table.selection.count : table.total, async (task) => {
    const columns = withValues(table);
    const writer = to?.getWriter();
    // The browser may keep blobs on disk.
    const parts: Blob[] = [];
    // Without the byte-order mark, Excel does not read UTF-8.
    let text = `\uFEFF${headerLine(columns)}\r\n`;

    async function flush(): Promise<void> {
      task.signal.throwIfAborted();
      if (writer) await writer.write(new TextEncoder().encode(text));
      else parts.push(new Blob([text]));
      text = "";
      table.changed();
      options.onProgress?.(task.done, task.total);
      // A source in memory would never let the page paint, or the reader cancel. Timers crawl in a hidden tab.
      await new Promise((resume) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resume(port1.close());
        port2.postMessage(0);
      });
      task.signal.throwIfAborted();
    }

    if (signal?.aborted) task.cancel();
    signal?.addEventListener("abort", task.cancel);
    try {
      for await (const item of itemsOf(table, selected, task)) {
        // An empty line would be read as no row.
        text += `${itemLine(columns, item, ",") || '""'}\r\n`;
        if (++task.done % BATCH === 0) await flush();
      }
      if (text) await flush();
      await (writer ? writer.close() : download(parts, fileName));
    } catch (cause) {
      writer?.abort(cause).catch(() => {});
      throw cause;
    } finally {
      signal?.removeEventListener("abort", task.cancel);
    }
    return table.messages.exported(table.number(task.done));
  });
}
