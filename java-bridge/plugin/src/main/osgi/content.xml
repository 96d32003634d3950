<?xml version="1.0" encoding="UTF-8"?>
<?metadataRepository version="1.1.0"?>
<repository name="Event-B to JML" type="org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository" version="1">
  <units>
    <!-- "Install New Software" lists nothing that is not in a category. -->
    <unit id="eb2jml.category" version="@VERSION@">
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Event-B to JML"/>
        <property name="org.eclipse.equinox.p2.type.category" value="true"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="eb2jml.category" version="@VERSION@"/>
      </provides>
      <requires>
        <required namespace="org.eclipse.equinox.p2.iu" name="eb2jml.feature.feature.group" range="[@VERSION@,@VERSION@]"/>
      </requires>
      <touchpoint id="null" version="0.0.0"/>
    </unit>

    <unit id="eb2jml.feature.feature.group" version="@VERSION@" singleton="false">
      <update id="eb2jml.feature.feature.group" range="[0.0.0,@VERSION@)" severity="0"/>
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Event-B to JML"/>
        <property name="org.eclipse.equinox.p2.description" value="Translates Event-B machines into Java classes with JML contracts."/>
        <property name="org.eclipse.equinox.p2.provider" value="eb2jml"/>
        <property name="org.eclipse.equinox.p2.type.group" value="true"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="eb2jml.feature.feature.group" version="@VERSION@"/>
      </provides>
      <requires>
        <required namespace="org.eclipse.equinox.p2.iu" name="eb2jml.plugin" range="[@VERSION@,@VERSION@]"/>
        <required namespace="org.eclipse.equinox.p2.iu" name="eb2jml.feature.feature.jar" range="[@VERSION@,@VERSION@]">
          <filter>(org.eclipse.update.install.features=true)</filter>
        </required>
      </requires>
      <touchpoint id="null" version="0.0.0"/>
      <licenses>
        <license>You may use eb2jml under the MIT licence or the Apache License 2.0, as you choose. Both are in the plug-in's jar, in META-INF.</license>
      </licenses>
    </unit>

    <unit id="eb2jml.feature.feature.jar" version="@VERSION@">
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Event-B to JML"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="eb2jml.feature.feature.jar" version="@VERSION@"/>
        <provided namespace="org.eclipse.equinox.p2.eclipse.type" name="feature" version="1.0.0"/>
        <provided namespace="org.eclipse.update.feature" name="eb2jml.feature" version="@VERSION@"/>
      </provides>
      <filter>(org.eclipse.update.install.features=true)</filter>
      <artifacts>
        <artifact classifier="org.eclipse.update.feature" id="eb2jml.feature" version="@VERSION@"/>
      </artifacts>
      <touchpoint id="org.eclipse.equinox.p2.osgi" version="1.0.0"/>
      <touchpointData>
        <instructions>
          <instruction key="zipped">true</instruction>
        </instructions>
      </touchpointData>
    </unit>

    <unit id="eb2jml.plugin" version="@VERSION@">
      <update id="eb2jml.plugin" range="[0.0.0,@VERSION@)" severity="0"/>
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Event-B to JML"/>
        <property name="org.eclipse.equinox.p2.provider" value="eb2jml"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="eb2jml.plugin" version="@VERSION@"/>
        <provided namespace="osgi.bundle" name="eb2jml.plugin" version="@VERSION@"/>
        <provided namespace="java.package" name="eb2jml.bridge" version="0.0.0"/>
        <provided namespace="org.eclipse.equinox.p2.eclipse.type" name="bundle" version="1.0.0"/>
      </provides>
      <requires>
        @REQUIRED@
      </requires>
      <artifacts>
        <artifact classifier="osgi.bundle" id="eb2jml.plugin" version="@VERSION@"/>
      </artifacts>
      <touchpoint id="org.eclipse.equinox.p2.osgi" version="1.0.0"/>
      <touchpointData>
        <instructions>
          <instruction key="manifest">Bundle-SymbolicName: eb2jml.plugin;singleton:=true&#xA;Bundle-Version: @VERSION@</instruction>
        </instructions>
      </touchpointData>
    </unit>
  </units>
</repository>
