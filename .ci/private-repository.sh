# For bash scripts to source.

# Runs Maven with a repository of its own in the folder $1. What the user's repository already holds
# is copied from there, not downloaded again, and nothing is written there.
private_maven() {
  local folder=$1
  shift
  local seed="<id>seed</id><url>file://$HOME/.m2/repository</url><releases><checksumPolicy>ignore</checksumPolicy></releases>"
  cat >"$folder/settings.xml" <<END
<settings><profiles><profile>
  <id>seed</id>
  <activation><activeByDefault>true</activeByDefault></activation>
  <repositories><repository>$seed</repository></repositories>
  <pluginRepositories><pluginRepository>$seed</pluginRepository></pluginRepositories>
</profile></profiles></settings>
END
  MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" \
    mvn -B -ntp -gs "$folder/settings.xml" -Dmaven.repo.local="$folder/repository" "$@"
}
