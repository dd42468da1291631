// Every Node process and worker of a traced command loads this first. The build bundles it as `preload.cjs`.
import { setHost } from "../checks/host.js";
import { FOLDER_VARIABLE } from "../sighting.js";
import { openJournal } from "./journal.js";
import { nodeHost } from "./node-host.js";
import { watchRealms } from "./realms.js";

const folder = process.env[FOLDER_VARIABLE];
if (folder && openJournal(folder)) {
  setHost(nodeHost);
  watchRealms();
}
