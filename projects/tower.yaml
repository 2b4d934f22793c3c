# yaml-language-server: $schema=../docs/study.schema.json
# An invented block of flats with a parapet, 70 m from a much taller tower.
format: 1
project: {number: "26058", title: Foundry Square Block B, client: Example Homes}
company: {name: Example Consulting}
document: {number: 26058-CAL-001, status: For technical approval}
revisions:
  - {id: P01, date: 2026-11-16, description: First issue, originator: AB, checker: CD, approver: EF}
site: {name: Foundry Square, latitude: 53.475, longitude: -2.25, altitude: 34 m}
building:
  height: 62 m
  orientation: 20
  length: 32 m
  width: 18 m
  roof: {parapet: 1.5 m}
  tall_neighbours: [{height: 160 m, width: 40 m, distance: 70 m}]
  surface: smooth
  frame: concrete
  frequency: 0.8 Hz
  by_parts: true
not_below: uk-na
wind:
  vb_map: 22.5 m/s
heights: [10, 20, 30, 40, 50, 62]
directions:
  - {from: 0, to_sea: "> 100 km", to_country: 9 km}
  - {from: 30, to_sea: "> 100 km", to_country: 11 km}
  - {from: 60, to_sea: "> 100 km", to_country: 12 km}
  - {from: 90, to_sea: "> 100 km", to_country: 13 km}
  - {from: 120, to_sea: "> 100 km", to_country: 12 km}
  - {from: 150, to_sea: "> 100 km", to_country: 13 km}
  - {from: 180, to_sea: "> 100 km", to_country: 11 km}
  - {from: 210, to_sea: "> 100 km", to_country: 10 km}
  - {from: 240, to_sea: "> 100 km", to_country: 8 km}
  - {from: 270, to_sea: 52 km, to_country: 9 km}
  - {from: 300, to_sea: 54 km, to_country: 10 km}
  - {from: 330, to_sea: 68 km, to_country: 8 km}
sources:
  wind.vb_map: Figure NA.1, read at the site
  site.altitude: Topographic survey
  building: Architect's plans and elevations
  building.frequency: Modal analysis of the frame, the lower of the two sway modes
  building.tall_neighbours: Planning drawings of the tower
  directions.to_sea: Road atlas
  directions.to_country: 1:50 000 map, the least within each sector
assumptions:
  - The low buildings around the square may be cleared, so no displacement is taken.
