<?xml version="1.0" encoding="UTF-8"?>
<?artifactRepository version="1.1.0"?>
<repository name="Event-B to JML" type="org.eclipse.equinox.p2.artifact.repository.simpleRepository" version="1">
  <mappings>
    <rule filter="(&amp; (classifier=osgi.bundle))" output="${repoUrl}/plugins/${id}_${version}.jar"/>
    <rule filter="(&amp; (classifier=org.eclipse.update.feature))" output="${repoUrl}/features/${id}_${version}.jar"/>
  </mappings>
  <artifacts>
    <artifact classifier="osgi.bundle" id="eb2jml.plugin" version="@VERSION@">
      <properties>
        @PLUGIN@
      </properties>
    </artifact>
    <artifact classifier="org.eclipse.update.feature" id="eb2jml.feature" version="@VERSION@">
      <properties>
        @FEATURE@
        <property name="download.contentType" value="application/zip"/>
      </properties>
    </artifact>
  </artifacts>
</repository>
