"""One van, one customer with a short window, and the roads as files."""

from pathlib import Path

FILES = {
    "stops.csv": "id,kind,window\nD,depot,06:00-17:00\nA,customer,10:00-10:10\n",
    "km.csv": "km,D,A\nD,0,80\nA,80,0\n",
    "minutes.csv": "minutes,D,A\nD,0,90\nA,90,0\n",
    "slow.csv": "minutes,D,A\nD,0,135\nA,135,0\n",
    "van.yaml": "roads: {distances: km.csv, durations: minutes.csv}\n"
    "vehicle.min_charge: 0.25\n"
    "fleet.types: [{name: van, battery_kwh: 60, kwh_per_km: 0.25}]\n",
}


def solved_day(cli, folder=Path(), plan="plan.json"):
    """Write the day into a folder, with its plan: it leaves at 08:30 and uses 40 of 45 kWh."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in FILES.items():
        (folder / name).write_text(text)
    files = [folder / "stops.csv", "--config", folder / "van.yaml", "--out", folder / plan]
    solved = cli("solve --iterations 5", *files)
    assert (solved.status, "Warning" in solved.err) == (0, False)
