import picocolors from "picocolors";

const { FORCE_COLOR, NO_COLOR } = process.env;

export const colours = picocolors.createColors(
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true),
);
