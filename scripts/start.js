import "./build.js";

// npm runs a script from the root of the project, but a user's paths start from where the user is.
process.chdir(process.env.INIT_CWD ?? ".");
await import("../apps/cli/bin/covarium.js");
