<?xml version="1.0" encoding="UTF-8"?>
<!-- Two works by Dürer, a slide of one of them, and the teaching set that they are in. -->
<vra xmlns="http://www.vraweb.org/vracore4.htm">
  <collection id="c_1" refid="1" source="artlod sample">
    <descriptionSet>
      <description xml:lang="en">Works for a seminar on the study of human proportion.</description>
    </descriptionSet>
    <titleSet>
      <title type="descriptive">Proportion in the Northern Renaissance</title>
    </titleSet>
  </collection>

  <work id="w_1" refid="101" source="artlod sample">
    <agentSet>
      <display>Albrecht Dürer (German, 1471–1528)</display>
      <agent>
        <culture>German</culture>
        <dates type="life">
          <earliestDate>1471</earliestDate>
          <latestDate>1528</latestDate>
        </dates>
        <name type="personal" rules="CCO">Dürer, Albrecht</name>
        <role>engraver</role>
      </agent>
    </agentSet>
    <culturalContextSet>
      <culturalContext>German</culturalContext>
    </culturalContextSet>
    <dateSet>
      <display>1504</display>
      <notes>Dated on the tablet that hangs from the branch.</notes>
      <date type="creation">
        <earliestDate>1504</earliestDate>
        <latestDate>1504</latestDate>
      </date>
    </dateSet>
    <descriptionSet>
      <description xml:lang="en" dataDate="2026-01-12">The first couple stand on either side of the tree,
        with a cat, a mouse, a rabbit, an ox and an elk around them.</description>
    </descriptionSet>
    <inscriptionSet>
      <inscription>
        <author>Dürer, Albrecht</author>
        <position>on a tablet, upper left</position>
        <text type="signature" xml:lang="la">ALBERT DVRER NORICVS FACIEBAT 1504</text>
        <text type="translation" xml:lang="en">Albrecht Dürer of Nuremberg made this, 1504</text>
      </inscription>
    </inscriptionSet>
    <locationSet>
      <display>The Metropolitan Museum of Art (New York), 19.73.1</display>
      <location type="repository">
        <refid type="accession">19.73.1</refid>
        <name type="corporate">The Metropolitan Museum of Art</name>
        <name type="geographic" vocab="TGN" refid="7007567" extent="inhabited place">New York</name>
        <name type="geographic" vocab="TGN" refid="7012149" extent="nation">United States</name>
      </location>
      <location type="creation">
        <name type="geographic" extent="inhabited place">Nuremberg</name>
        <name type="geographic" vocab="TGN" refid="7000084" extent="nation">Germany</name>
      </location>
    </locationSet>
    <materialSet>
      <display>engraving on laid paper</display>
      <material type="medium">ink</material>
      <material type="support" vocab="AAT" refid="300014184">laid paper</material>
    </materialSet>
    <measurementsSet>
      <display>25.1 x 20 cm</display>
      <measurements type="height" unit="cm">25.1</measurements>
      <measurements type="width" unit="cm">20</measurements>
    </measurementsSet>
    <relationSet>
      <relation type="partOf" relids="c_1"/>
    </relationSet>
    <rightsSet>
      <rights type="publicDomain"/>
    </rightsSet>
    <sourceSet>
      <source>
        <refid type="URI">https://www.metmuseum.org/art/collection</refid>
        <name type="electronic">The Met's online collection</name>
      </source>
    </sourceSet>
    <stateEditionSet>
      <stateEdition type="impression">
        <description>One of many impressions from the finished plate.</description>
      </stateEdition>
    </stateEditionSet>
    <stylePeriodSet>
      <stylePeriod>Northern Renaissance</stylePeriod>
    </stylePeriodSet>
    <subjectSet>
      <subject>
        <term type="iconographicTopic" vocab="Iconclass" refid="11I62">Adam and Eve</term>
      </subject>
      <subject>
        <term type="descriptiveTopic">animals</term>
      </subject>
    </subjectSet>
    <techniqueSet>
      <technique vocab="AAT" refid="300053225">engraving</technique>
    </techniqueSet>
    <textrefSet>
      <textref>
        <name type="catalog">Bartsch, Le peintre graveur</name>
        <refid type="citation">vol. 7, no. 1</refid>
      </textref>
    </textrefSet>
    <titleSet>
      <title type="repository" pref="true" xml:lang="en">Adam and Eve</title>
      <title type="popular" pref="false" xml:lang="de">Der Sündenfall</title>
    </titleSet>
    <worktypeSet>
      <worktype vocab="AAT" refid="300041340">engravings</worktype>
    </worktypeSet>
  </work>

  <work id="w_2" refid="102" source="artlod sample" href="https://www.themorgan.org/">
    <agentSet>
      <agent>
        <dates type="life">
          <earliestDate>1471</earliestDate>
          <latestDate>1528</latestDate>
        </dates>
        <name type="personal">Dürer, Albrecht</name>
        <role>draftsman</role>
      </agent>
    </agentSet>
    <dateSet>
      <date type="creation">
        <earliestDate>1504</earliestDate>
        <latestDate>1504</latestDate>
      </date>
    </dateSet>
    <locationSet>
      <location type="repository">
        <name type="corporate">The Morgan Library &amp; Museum</name>
        <name type="geographic" vocab="TGN" refid="7007567">New York</name>
        <name type="geographic" vocab="TGN" refid="7012149">United States</name>
      </location>
    </locationSet>
    <materialSet>
      <display>pen and brown ink with brown wash on paper</display>
      <material/>
    </materialSet>
    <relationSet>
      <relation type="studyFor" relids="w_1"/>
      <relation type="partOf" relids="c_1"/>
    </relationSet>
    <titleSet>
      <title type="descriptive" xml:lang="en">Study for Adam and Eve</title>
    </titleSet>
    <worktypeSet>
      <worktype vocab="AAT" refid="300033973">drawings</worktype>
    </worktypeSet>
  </work>

  <image id="i_1" refid="5001" source="artlod sample">
    <dateSet>
      <date type="creation">
        <earliestDate circa="true">1985</earliestDate>
        <latestDate circa="true">1985</latestDate>
      </date>
    </dateSet>
    <relationSet>
      <relation type="imageOf" refid="101" source="artlod sample"/>
    </relationSet>
    <rightsSet>
      <rights type="copyrighted">
        <rightsHolder>Sample Slide Library</rightsHolder>
        <text>For teaching only.</text>
      </rights>
    </rightsSet>
    <titleSet>
      <title type="partialView" xml:lang="en">Detail of the tablet and the parrot</title>
    </titleSet>
    <worktypeSet>
      <worktype>slides</worktype>
    </worktypeSet>
  </image>
</vra>
