# yaml-language-server: $schema=../docs/study.schema.json
# An invented visitor centre just behind the crest of a west-facing escarpment.
format: 1
project: {number: "26052", title: High Edge Visitor Centre, client: Example Countryside Trust}
company: {name: Example Consulting}
document: {number: 26052-CAL-001, status: For technical approval}
revisions:
  - {id: P01, date: 2026-12-01, description: First issue, originator: AB, checker: CD, approver: EF}
site: {name: High Edge, latitude: 51.86, longitude: -2.07, altitude: 280 m}
building: {height: 9 m, orientation: 270}
not_below: uk-na
wind:
  vb_map: 21.6 m/s
heights: [3, 5, 7, 9]
directions:
  - {from: 0, to_sea: "> 100 km", orography: none}
  - {from: 30, to_sea: "> 100 km", orography: none}
  - {from: 60, to_sea: "> 100 km", orography: none}
  - {from: 90, to_sea: "> 100 km", orography: none}
  - {from: 120, to_sea: "> 100 km", orography: none}
  - {from: 150, to_sea: "> 100 km", orography: none}
  - {from: 180, to_sea: "> 100 km", orography: none}
  - from: 210
    to_sea: 45 km
    orography: &oblique {type: escarpment, H: 150 m, L_u: 1060 m, x: 85 m, base_altitude: 130 m}
  - from: 240
    to_sea: 35 km
    orography: &square {type: escarpment, H: 150 m, L_u: 750 m, x: 60 m, base_altitude: 130 m}
  - {from: 270, to_sea: "> 100 km", orography: *square}
  - {from: 300, to_sea: "> 100 km", orography: *square}
  - {from: 330, to_sea: "> 100 km", orography: *oblique}
sources:
  wind.vb_map: Figure NA.1, read at the site
  site.altitude: Topographic survey
  building: Architect's elevations
  directions.to_sea: Road atlas, counting the estuary as sea
  directions.orography: Sections from the 1:25 000 contours, the steepest within each sector
assumptions:
  - The plateau to the east slopes at less than 1 in 20.
  - The woods on the slope give no shelter.
