import assert from "node:assert/strict";
import { test } from "node:test";
import { pythonPlaces, serverPlaces } from "../../src/server/places.ts";

const LINUX = {
  platform: "linux",
  home: "/home/ada",
  searchPath: "/usr/bin:.:bin::/usr/bin",
  setting: "",
  selectedPython: "/envs/waves/bin/python",
  folders: ["/code/cnoidal/examples"],
  trusted: true,
  privateEnvironment: "/storage/environment",
};

const WINDOWS = {
  ...LINUX,
  platform: "win32",
  home: "C:\\Users\\Ada L",
  searchPath: 'C:\\Windows;"C:\\Program Files\\Python\\Scripts";.',
  selectedPython: undefined,
  folders: ["D:\\waves"],
  privateEnvironment: "C:\\storage\\environment",
};

const calls = (places) =>
  places.flatMap(({ programs }) => programs.map(({ command, args }) => [command, ...args].join(" ")));
const configured = (around, setting) => calls(serverPlaces({ ...around, setting }).slice(0, 1));

test("the order is setting, selected environment, workspace, PATH, private environment", () => {
  assert.deepEqual(calls(serverPlaces({ ...LINUX, setting: "/opt/cnoidal" })), [
    "/opt/cnoidal",
    "/opt/cnoidal/bin/python -P -m cnoidal",
    "/envs/waves/bin/python -P -m cnoidal",
    "/code/cnoidal/examples/.venv/bin/python -P -m cnoidal",
    "/code/cnoidal/.venv/bin/python -P -m cnoidal",
    "/usr/bin/cnoidal",
    "/storage/environment/bin/python -P -m cnoidal",
  ]);
});

test("nothing in an untrusted workspace is run, even if the user's own setting points there", () => {
  for (const setting of ["", ".venv", "./bin/cnoidal", "${workspaceFolder}/.venv"]) {
    const found = calls(serverPlaces({ ...LINUX, trusted: false, setting }));
    assert.deepEqual(
      found.filter((call) => !/^\/(usr|storage)\//.test(call)),
      [],
    );
  }
  assert.equal(configured({ ...LINUX, trusted: false }, "~/bin/cnoidal")[0], "/home/ada/bin/cnoidal");
});

test("the setting takes a program, an interpreter, an environment or a bare name", () => {
  assert.equal(configured(LINUX, "~/env/bin/python3.12")[0], "/home/ada/env/bin/python3.12 -P -m cnoidal");
  assert.equal(configured(LINUX, "${workspaceFolder}/env")[1], "/code/cnoidal/examples/env/bin/python -P -m cnoidal");
  assert.equal(configured(LINUX, "../tools/cnoidal")[0], "/code/cnoidal/tools/cnoidal");
  assert.equal(configured(LINUX, "python3")[0], "/usr/bin/python3 -P -m cnoidal");
});

test("Windows has its own separators, suffix and layout", () => {
  assert.deepEqual(calls(serverPlaces(WINDOWS)), [
    "D:\\waves\\.venv\\Scripts\\python.exe -P -m cnoidal",
    "D:\\.venv\\Scripts\\python.exe -P -m cnoidal",
    "C:\\Windows\\cnoidal.exe",
    "C:\\Program Files\\Python\\Scripts\\cnoidal.exe",
    "C:\\storage\\environment\\Scripts\\python.exe -P -m cnoidal",
  ]);
  assert.equal(configured(WINDOWS, "~\\bin\\Cnoidal.EXE")[0], "C:\\Users\\Ada L\\bin\\Cnoidal.EXE");
});

test("Python is also sought through the Windows launcher, and in Homebrew on macOS", () => {
  assert.equal(calls(pythonPlaces(LINUX))[0], "/envs/waves/bin/python");
  assert.ok(calls(pythonPlaces(WINDOWS)).includes("C:\\Windows\\py.exe -3"));
  assert.ok(calls(pythonPlaces({ ...LINUX, platform: "darwin" })).includes("/opt/homebrew/bin/python3"));
});
