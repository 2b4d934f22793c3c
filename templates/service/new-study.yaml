# A wind study. The form changes only the values that you type in it; comments and other keys stay as they are.
format: 1
project:
  title:
revisions: []
site:
  altitude:
building:
  height:
heights:
method: allsop
not_below: uk-na    # never adopt less than the UK National Annex, the code in force
wind:
  vb_map:           # 10-minute mean from Figure NA.1
directions:         # where the wind comes from
{% for each in directions %}
  - {from: {{ "%g" % each }}}
{% endfor %}
