// Reads one JSON request on each line, {source, isModule, wantsTokens}, and answers each with acorn's tree, tokens or error.
const acorn = require("acorn");
const readline = require("readline");

// These are places, or values that follow from the raw text.
const dropped = new Set(["start", "end", "sourceType", "directive", "regex", "bigint", "cooked"]);

function keep(key, value) {
  const isDerived = key === "value" && this.type === "Literal";
  return dropped.has(key) || isDerived ? undefined : value;
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const { source, isModule, wantsTokens } = JSON.parse(line);
  const options = { ecmaVersion: 2025, sourceType: isModule ? "module" : "script", preserveParens: true };
  let answer;
  try {
    const tokens = [];
    const onToken = (token) => token.end > token.start && tokens.push([token.start, token.end]);
    const tree = acorn.parse(source, { ...options, onToken });
    answer = wantsTokens ? { tokens } : { tree };
  } catch (error) {
    answer = { error: error.message };
  }
  process.stdout.write(JSON.stringify(answer, keep) + "\n");
});
