"""Extragradient with a backtracking step. Run: vicheck challenge -- python3 extragradient.py"""
import json
import math
import sys


def send(**message):
    print(json.dumps(message), flush=True)


def ask(kind, x):
    send(type=kind, x=x)
    return json.loads(input())["x" if kind == "project" else "value"]


def solve(x, epsilon, queries):
    step, fx = 1.0, ask("value", x)
    for _ in range((queries - 1) // 2):
        z = [a - step * f for a, f in zip(x, fx)]
        y = ask("project", z)
        fy = ask("value", y)
        # (z - y)/step is a normal at y, so this bounds the tangent residual there.
        residual = math.hypot(*[f + (a - b) / step for f, a, b in zip(fy, z, y)])
        rounding = 8 * sys.float_info.epsilon * (math.hypot(*y) / step + math.hypot(*fy))
        if residual + rounding <= epsilon / 2:
            return send(type="answer", x=y)
        if step * math.dist(fx, fy) > 0.9 * math.dist(x, y):
            step /= 2
            continue
        x = ask("project", [a - step * f for a, f in zip(x, fy)])
        step, fx = min(1.2 * step, 1e9), ask("value", x)
    send(type="give-up", reason="out of queries", x=x)


input()  # vicheck's hello
send(type="hello", protocol=1, order=1, repeat=True)
for problem in map(json.loads, sys.stdin):
    solve(problem["start"], problem["epsilon"], problem["max_queries"])
