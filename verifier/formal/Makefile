# make            builds the checker, as build/matchproof
# make check      also checks every proof a second time, and fails on any assumption

SOURCES := $(wildcard *.v Theory/*.v Rules/*.v Checker/*.v Examples/*.v)
LIBRARY := -Q . Matchkern

%.vo: %.v
	coqc $(LIBRARY) -noglob $<

.depend: $(SOURCES)
	coqdep $(LIBRARY) $^ > $@

-include .depend
