# A school just below the top of a hill. The ground is imaginary: scripts/make_hill_ground.py writes it.
format: 1
project: {number: "26058", title: Beacon Hill School, client: Example County Council}
company: {name: Example Consulting}
document: {number: 26058-CAL-001, status: Example only}
revisions:
  - {id: P01, date: 2026-11-03, description: First issue, originator: AB, checker: CD, approver: EF}
site:
  name: Playing field, north-west of the summit
  altitude: 163 m
  terrain: {file: hill-top-ground.asc, x: 402440, y: 302530}
building: {height: 15 m, orientation: 45}
not_below: uk-na
wind: {vb_map: 22 m/s}
heights: [3, 5, 10, 15, 20, 30]
directions:
  - {from: 0, to_sea: "> 100 km"}
  - {from: 30, to_sea: "> 100 km"}
  - {from: 60, to_sea: "> 100 km"}
  - {from: 90, to_sea: "> 100 km"}
  - {from: 120, to_sea: "> 100 km"}
  - {from: 150, to_sea: "> 100 km"}
  - {from: 180, to_sea: "> 100 km"}
  - {from: 210, to_sea: "> 100 km"}
  - {from: 240, to_sea: "> 100 km"}
  - {from: 270, to_sea: "> 100 km"}
  - {from: 300, to_sea: 95 km}
  - {from: 330, to_sea: "> 100 km"}
sources:
  wind.vb_map: Assumed for the example
  site.altitude: The elevation grid, at the site
  site.terrain: Imaginary ground, on a 50 m grid
  directions: Assumed for the example
