"""Reading the JSON of `inspect`."""


def kinds(report):
    return [problem["kind"] for problem in report["problems"]]


def messages(report):
    return "\n".join(problem["message"] for problem in report["problems"])


def health(report):
    return {file["name"]: file["health"] for file in report["files"] if not file["deleted"]}


def sector(report, track, number):
    return next(found for found in report["sectors"] if (found["track"], found["id"]) == (track, number))


def faults(report):
    return {(found["track"], found["id"]): found["status"] for found in report["sectors"] if found["status"] != "good"}
