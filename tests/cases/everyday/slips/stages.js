const FLOW = ["draft", "review", "live"];
export const stages = (docs) => docs.sort((doc) => FLOW.indexOf(doc.step));
