import pytest
from rdkit import Chem

import grami

MOLECULES = ["CC(=O)Oc1ccccc1", "C1=CC=NC=C1C#N", "[Cu]<-NC1CC1", "ClC12CC1C2", "[Se]=C=O.CS"]


def test_each_query_finds_exactly_the_molecules_that_hold_its_pattern():
    molecules = [Chem.MolFromSmiles(smiles) for smiles in MOLECULES]
    for options in ({}, {"ignore_edge_labels": True}, {"allow_disconnected": True, "max_nodes": 3}):
        result = grami.mine(molecules, support=1, **{"max_nodes": 6, **options})
        assert len(result) > 50
        for found in result:
            query = Chem.MolFromSmarts(found.pattern.to_smarts())
            holders = [number for number, molecule in enumerate(molecules) if molecule.HasSubstructMatch(query)]
            assert holders == list(found.graphs), found.pattern


@pytest.mark.parametrize(("nodes", "bond"), [(["C", "DB"], "single"), (["C", "C"], "4")])
def test_other_labels_are_refused(nodes, bond):
    with pytest.raises(grami.GramiError, match="SMARTS is for patterns of molecules"):
        grami.Pattern(nodes, [(0, 1, bond)]).to_smarts()


def test_the_command_writes_smarts(command, examples):
    assert (
        command("mine", examples / "molecules.csv", "-s", 7, "--format", "smarts").out == "[#6]-[#6]\t7\n[#6]-[#8]\t7\n"
    )
