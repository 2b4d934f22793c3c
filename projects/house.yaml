# yaml-language-server: $schema=../docs/study.schema.json
# An invented house with a hipped roof and a garden wall, taken for the worst direction all round.
format: 1
project: {number: "26061", title: Meadow Lane House, client: Example Builders}
company: {name: Example Consulting}
document: {number: 26061-CAL-001, status: For technical approval}
revisions:
  - {id: P01, date: 2026-11-16, description: First issue, originator: AB, checker: CD, approver: EF}
site: {name: Meadow Lane, latitude: 51.05, longitude: -2.73, altitude: 28 m}
building:
  height: 8.1 m
  orientation: 190
  length: 12 m
  width: 8 m
  roof: {type: hipped, pitch: 35}
structures:
  - {name: Garden wall, type: wall, length: 14 m, height: 1.8 m, return_corner: 3 m}
method: uk-na
wind:
  vb_map: 22 m/s
directions:
  - {from: all, to_sea: 26 km}
sources:
  wind.vb_map: Figure NA.1, read at the site
  site.altitude: Topographic survey
  building: Architect's plans and elevations
  structures: Landscape drawing
  directions.to_sea: 1:50 000 map, the least in any direction
responses:
  - rule: LOADS-ONE-SOURCE
    reason: Accepted for scheme design. The table is to be compared with the annex before the trusses are ordered.
    by: AB
