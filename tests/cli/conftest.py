import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

BUILD = Path(os.environ["PLATTER_BUILD"])


class Cli:
    """Runs platter-cli in a folder of the test's own."""

    program = str(BUILD / "app/cli/platter-cli")

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, data):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def sample(self, name):
        if name.endswith(".d64"):
            self.sample(name.replace(".d64", ".f64"))
        return self.write(name, (BUILD / "data/samples" / name).read_bytes())

    def __call__(self, *arguments, status=0, **options):
        result = subprocess.run([self.program, *map(str, arguments)], cwd=self.folder, capture_output=True,
                                encoding="utf-8", errors="surrogateescape", timeout=120, **options)
        assert "Sanitizer" not in result.stderr and result.returncode >= 0, result.stderr
        assert status is None or result.returncode == status, result.stdout + result.stderr
        return result

    def inspect(self, name, data=None, *options):
        return json.loads(self("inspect", name if data is None else self.write(name, data), *options).stdout)

    def extract(self, name, form="raw", *names):
        folder = self.folder / "extracted"
        shutil.rmtree(folder, ignore_errors=True)
        assert self("extract", name, *names, "--as", form, "--to", folder, status=None).returncode in (0, 1)
        return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    def tool(self, *command, **options):
        """Runs another project's program."""
        if not shutil.which(command[0]) and not os.environ.get("PLATTER_REQUIRE_TOOLS"):
            pytest.skip(f"{command[0]} is not installed")
        result = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="latin-1", timeout=300, **options)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout


@pytest.fixture
def cli(tmp_path):
    return Cli(tmp_path)
