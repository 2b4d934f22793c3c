# yaml-language-server: $schema=../docs/study.schema.json
# An invented hotel two streets back from a south-facing shore.
format: 1
project: {number: "26031", title: Marine Parade Hotel, client: Example Leisure}
company: {name: Example Consulting}
document: {number: 26031-CAL-001, status: For technical approval}
revisions:
  - {id: P01, date: 2026-11-09, description: First issue, originator: AB, checker: CD, approver: EF}
site: {name: Marine Parade, latitude: 50.812, longitude: -0.367, altitude: 6 m}
building: {height: 36 m, orientation: 170}
method: allsop
not_below: uk-na
wind:
  vb_map: 21.8 m/s
heights: [5, 10, 15, 20, 25, 30, 36]
directions:
  - {from: 0, to_sea: "> 100 km", to_country: 2.8 km, obstructions: {height: 9 m, distance: 20 m}}
  - {from: 30, to_sea: "> 100 km", to_country: 2.6 km, obstructions: {height: 9 m, distance: 20 m}}
  - {from: 60, to_sea: 2.4 km, to_country: 2 km, obstructions: {height: 9 m, distance: 30 m}}
  - {from: 90, to_sea: 450 m, to_country: 400 m}
  - {from: 120, to_sea: 240 m, to_country: 180 m}
  - {from: 150, to_sea: 200 m, to_country: 150 m}
  - {from: 180, to_sea: 200 m, to_country: 150 m}
  - {from: 210, to_sea: 220 m, note: Open gardens and beach}
  - {from: 240, to_sea: 350 m, note: Open gardens and beach}
  - {from: 270, to_sea: 2.2 km, to_country: 1.8 km}
  - {from: 300, to_sea: "> 100 km", to_country: 4 km, obstructions: {height: 9 m, distance: 25 m}}
  - {from: 330, to_sea: "> 100 km", to_country: 3.2 km, obstructions: {height: 9 m, distance: 20 m}}
sources:
  wind.vb_map: Figure NA.1, read at the site
  site.altitude: Topographic survey
  building: Architect's elevations
  directions.to_sea: 1:25 000 map, the least within each sector
  directions.to_country: 1:25 000 map, the least within each sector
  directions.obstructions: Site visit, terraces of two and three storeys
assumptions:
  - The terraces to the north remain for the design life.
  - The ground is flat for 1 km around the site.
responses:
  - rule: ALLSOP-Q-SU-XC
    from: [60, 90, 120, 150, 180, 270]
    reason: The open ground between the shore and the town is a public green, and none of these directions governs.
    by: AB
