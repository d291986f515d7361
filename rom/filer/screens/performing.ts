// Carrying out what was chosen from a menu: its dialog, and then its command.
import { caught, Failure, Reason } from "../base/failure.ts";
import { room } from "../base/memory.ts";
import { Text } from "../base/text.ts";
import { runCommand } from "../commands/run.ts";
import { pager } from "../storage/pager.ts";
import { isOpen, whenPossible } from "../tables/database.ts";
import { Document, Sort } from "../tables/documents.ts";
import { hasRight, Right } from "../tables/rights.ts";
import type { Table } from "../tables/table.ts";
import { settleIn } from "../tables/waiting.ts";
import { Dialog } from "../ui/dialog.ts";
import { isKeyWaiting, stopMacro } from "../ui/keys.ts";
import type { Order } from "../ui/menus.ts";
import { confirm } from "../ui/questions.ts";
import { status } from "../ui/status.ts";
import { terminal } from "../ui/terminal.ts";
import { editDocument } from "./painter.ts";

export function warn(error: unknown): void {
  status.warn(error);
  stopMacro();
}

function tryDialog(dialog: Dialog): boolean {
  const command = new Text(room(dialog.commandSize));
  status.showStopKey();
  try {
    runCommand(dialog.compose(command));
    return true;
  } catch (error) {
    const reason = caught(error).reason;
    const offset = caught(error).offset;
    if ((reason !== Reason.Refused && reason !== Reason.DiskFull) || caught(error).line > 0)
      throw error;
    warn(error);
    terminal.close();
    dialog.compose(command, offset);
    return false;
  }
}

/** A command that is refused brings its dialog back for correction. False if the user backs out. */
export function runDialog(dialog: Dialog): boolean {
  while (dialog.fillIn()) if (tryDialog(dialog)) return true;
  return false;
}

function runTemplate(order: Order, command: Text): boolean {
  const dialog = new Dialog(order.title, order.template);
  if (dialog.isTyped) return runDialog(dialog);
  if (dialog.fillIn()) dialog.compose(command);
  return false;
}

export function perform(order: Order): void {
  const command = new Text(order.template.length + 200);
  try {
    // A command that needs no correcting gets the dialog's memory too.
    if (!runTemplate(order, command)) runCommand(command);
  } catch (error) {
    warnOfCommand(error);
  }
  terminal.close();
  status.uncover();
}

export function fileTray(table: Table): void {
  status.cover(new Text(40).write("Filing the new records."));
  settleIn(table);
  status.uncover();
}

function tidy(): void {
  pager.tidy();
}

/** Clears the log after a save, while the user is not waiting, to spare the next save that time. */
export function tidyIfIdle(): void {
  if (!isKeyWaiting()) whenPossible(tidy);
}

/** Warns, and for an error in a script offers to go there. */
export function warnOfCommand(error: unknown): void {
  const trouble = new Failure().copy(caught(error));
  const script = new Document(Sort.Script);
  if (trouble.line <= 0 || !isOpen || !hasRight(Right.Design)) return warn(error);
  try {
    if (!confirm("% Edit it?", trouble.subject) || !script.goTo(trouble.script)) return;
    terminal.isShowing = false;
    editDocument(script, trouble.line);
  } catch (other) {
    if (caught(other).reason !== Reason.Cancelled) warn(other);
  }
}
