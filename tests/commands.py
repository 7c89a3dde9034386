import json
import subprocess
import sys


def baynode(*arguments, **options):
    command = [sys.executable, "-m", "baynode", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, **options)


def json_lines(result):
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def refusal(result):
    """The one line that unusable input gets."""
    lines = [line for line in result.stderr.splitlines() if not line.startswith("compiling ")]
    assert (result.returncode, result.stdout, len(lines)) == (2, "", 1), result.stderr
    return lines[0]
