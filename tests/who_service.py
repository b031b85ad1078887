"""An imitation of WHO's OData service for the Global Health Estimates, on loopback."""

import json
import re
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pandas as pd

AGE, DEATHS = "DIM_AGEGROUP_CODE", "VAL_DTHS_COUNT_NUMERIC"
EMPTY = ["VAL_DTHS_COUNT_LOW", "VAL_DTHS_COUNT_HIGH"]
EMPTY += [f"VAL_YLD_COUNT_{part}" for part in ("NUMERIC", "LOW", "HIGH")]


def with_totals(rows):
    """The rows with those that overlap them in the service: all ages, both sexes and newborns."""
    counts = [column for column in rows if column.startswith(("VAL_", "ATTR_"))]
    labels = [column for column in rows if column not in counts]
    for column in (AGE, "DIM_SEX_CODE"):
        totals = rows.assign(**{column: "TOTAL"}).groupby(labels, as_index=False).sum(min_count=1)
        rows = pd.concat([rows, totals])
    newborns = rows[rows[AGE] == "Y0T1"].assign(**{AGE: "D0T27"})
    rows = pd.concat([rows, newborns], ignore_index=True)
    return rows.assign(**{column: None for column in EMPTY if column not in rows})


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, query = self.server, dict(parse_qsl(urlsplit(self.path).query))
        server.asked.append(query["$filter"])
        rows = server.rows
        for field, text in re.findall(r"(\w+) eq (\S+)", query["$filter"]):
            rows = rows[rows[field] == (text.strip("'") if "'" in text else int(text))]
        if query.get("$orderby") != "Sys_PK":
            rows = rows.sample(frac=1)
        page = rows[int(query.get("$skip", 0)) :][: min(int(query["$top"]), server.page_rows)]
        answer = {"value": json.loads(page[query["$select"].split(",")].to_json(orient="records"))}
        answer |= {"@odata.count": len(rows)} if query.get("$count") == "true" else {}
        if "DIM_COUNTRY_CODE eq" in query["$filter"]:
            answer = server.spoil(answer)
        is_status = isinstance(answer, int)
        self.send_response(answer if is_status else 200)
        self.end_headers()
        self.wfile.write(answer if isinstance(answer, bytes) else json.dumps(answer).encode())

    def log_message(self, *arguments):
        pass


@contextmanager
def who_service(rows):
    """Serve `rows`. `spoil` may turn a country's answer into another, into bytes or a status."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.rows, server.asked, server.page_rows = with_totals(rows), [], 100_000
        server.spoil, server.url = lambda answer: answer, f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
