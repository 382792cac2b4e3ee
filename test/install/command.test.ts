import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { blocksOf, root } from "../support/examples.js";
import { emptyFolder, project, scratch, tarball } from "./projects.js";
import { attempt, sh } from "./shell.js";

/** The README's first job. */
const mainJob = /^(?:npm start --|covarium) (fit .*--report report\.html).*$/m.exec(
  blocksOf("README.md", "sh").join(""),
)[1];

/** Each installs the command, and gives its path. */
const installs = {
  async "a tarball, in a project"() {
    return join(await project("local", ["cli"]), "node_modules/.bin/covarium");
  },
  async "a tarball, globally"() {
    const prefix = emptyFolder("global prefix");
    await sh(`npm install --global --prefix '${prefix}' ${tarball("cli")}`, scratch);
    return join(prefix, "bin/covarium");
  },
  async "a git URL, globally"() {
    // A repository of the files as they are now, committed or not.
    const [repository, prefix] = ["repository", "git-prefix"].map(emptyFolder);
    const git = `git --git-dir=${repository} --work-tree='${root}' -c user.name=test -c user.email=test@example.com`;
    await sh(`git init -q --bare ${repository}; ${git} add -A; ${git} commit -qm test`, root);
    await sh(`npm install --global --prefix ${prefix} --install-links git+file://${repository}`, scratch);
    return join(prefix, "bin/covarium");
  },
};

describe.each(Object.keys(installs))("the command from %s", (source) => {
  let [covarium, cwd] = ["", ""];
  beforeAll(async () => {
    covarium = `'${await installs[source]()}'`;
    cwd = emptyFolder(`work with ${source}`);
    await sh(`mkdir examples; cp '${root}'/examples/*.csv examples`, cwd);
  });

  it("runs the README's job with threads and a report, and gives the checkout's bits", async () => {
    await sh(`${covarium} ${mainJob} --threads 2 --out installed.csv`, cwd);
    expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("<svg");
    const inCheckout = mainJob.replace("--report report.html", "--threads 1 --out -");
    expect(await sh(`node '${root}/apps/cli/bin/covarium.js' ${inCheckout}`, cwd)).toBe(
      readFileSync(join(cwd, "installed.csv"), "utf8"),
    );
  });

  it("tests a network on threads, and draws it as PNG", async () => {
    await sh(`${covarium} network examples/questionnaire.csv --threads 2 --figure network.png`, cwd);
    expect(readFileSync(join(cwd, "network.png")).toString("latin1", 1, 4)).toBe("PNG");
  });

  it("runs the example in its README", async () => {
    const [lines] = blocksOf("apps/cli/README.md", "sh");
    expect(await sh(lines.replace(/^covarium/gm, covarium), cwd)).toContain("100 observations of 40 variables");
  });

  it("runs the one-file plugin of the docs on threads", async () => {
    writeFileSync(join(cwd, "damped.mjs"), blocksOf("docs/plugins.md", "js")[0]);
    const line = "fit examples/sonar.csv --plugin damped.mjs --method damped --threads 2";
    expect(await sh(`${covarium} ${line}`, cwd)).toContain("cross-validation");
  });

  it("says how to install the BLAS backend, and has it once that is done", async () => {
    const line = `${covarium} fit examples/sonar.csv --method pd-l1 --backend blas --threads 2`;
    const { status, stderr } = await attempt(line, cwd);
    expect(status).toBe(1);
    expect(stderr).toContain("The BLAS backend is optional");
    await sh(stderr.trim().split("\n").at(-1), cwd);
    expect(await sh(line, cwd)).toContain("positive definite");
  });
});
