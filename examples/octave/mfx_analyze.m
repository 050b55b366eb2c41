function answer = mfx_analyze(x, y, method, q)
% Analyses two series of increments, by centred DMA unless a method is named.
% by_q, by_scale and warnings are structs of columns, which MATLAB's struct2table takes as they are.
  if ~isnumeric(x) || ~isnumeric(y) || ~isreal(x) || ~isreal(y) || ~isvector(x) || ~isvector(y) || isscalar(x)
    error('mfx:input', 'x and y must be vectors of real numbers.');
  end
  if nargin < 3
    method = 'centered';
  end
  if ~any(~cellfun('isempty', strfind(javaclasspath('-all'), 'mfx-api')))
    add_jars();
  end
  analysis = javaMethod('defaults', 'mfx.api.Analysis');
  analysis = analysis.withMethods({method});
  if nargin > 3
    analysis = analysis.withQ(double(q(:)));
  end
  result = analysis.analyze(double(x(:)), double(y(:)));
  found = result.headline();
  xy = found.xy();
  column = @(values) reshape(double(values), [], 1);
  answer.by_q = struct('q', column(found.q()), 'h_xx', column(found.xx().h()), 'h_xy', column(xy.h()), ...
                       'h_yy', column(found.yy().h()), 'alpha', column(xy.alpha()), 'f', column(xy.f()));
  answer.by_scale = struct('scale', column(found.scales().values()), 'rho', column(found.rho(2)));
  list = javaObject('java.util.ArrayList', result.warnings());
  answer.warnings = struct('code', {cell(0, 1)}, 'message', {cell(0, 1)});
  for k = 1:list.size()
    one = list.get(k - 1);
    answer.warnings.code{k, 1} = char(one.code());
    answer.warnings.message{k, 1} = char(one.message());
  end
end

function add_jars()
  home = getenv('MFX_HOME');
  if isempty(home)
    home = fullfile(fileparts(mfilename('fullpath')), '..', '..');
  end
  lib = fullfile(home, 'lib');
  if ~exist(lib, 'dir')
    % A checkout builds itself when it is first run. The shell reads the path from the variable, as text.
    setenv('MFX_HOME', home);
    if system('"$MFX_HOME/mfx" --version >/dev/null') ~= 0
      error('mfx:home', 'mfx was not found, or did not build. Set MFX_HOME to its folder.');
    end
    lib = fullfile(home, 'cli', 'target', 'lib');
  end
  jars = dir(fullfile(lib, '*.jar'));
  javaaddpath(fullfile(lib, {jars.name}));
end
