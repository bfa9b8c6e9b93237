import type { Command } from "commander";

export function addBoundCommands(_program: Command): void {}
