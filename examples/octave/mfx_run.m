function result = mfx_run(command, varargin)
% Runs a command of mfx on arrays or files: mfx_run('analyze', x, y, 'transform', 'diff', 'surrogates', 199).
% The options are the long flags of the command line, with _ for -; mfx_run('options', 'analyze') lists them.
% Several values of one option go into a cell array, and so do several series for 'each'.
% The result has the answer in words, the warnings, each table as a struct of columns, and all the JSON as document.
% The commands 'read' and 'generate' return arrays.
  if ~any(~cellfun('isempty', strfind(class_path(), 'mfx-commands')))
    add_jars();
  end
  if strcmp(command, 'options')
    result = char(javaMethod('help', javaObject('mfx.commands.embedded.Call', 'octave', varargin{1})));
    return
  end
  call = javaObject('mfx.commands.embedded.Call', 'octave', command);
  stop = onCleanup(@() call.cancel());
  k = 1;
  while k <= numel(varargin)
    one = varargin{k};
    if ischar(one) && k > 1 && k < numel(varargin) && isvarname(one)
      add_option(call, one, varargin{k + 1});
      k = k + 1;
    elseif iscell(one)
      for i = 1:numel(one)
        add_data(call, sprintf('series %d', i), one{i}, '');
      end
    else
      add_data(call, char('w' + min(k, 3)), one, '');
    end
    k = k + 1;
  end
  call.start();
  while ~call.await(100)
    pause(0.001);
  end
  fault = texts_of(call.fault());
  if ~isempty(fault)
    error(['mfx:' fault{1}], '%s', fault{2});
  end
  result = result_of(call.output(), command);
end

function result = result_of(output, command)
  lines = texts_of(output.warnings());
  if any(strcmp(command, {'read', 'generate'}))
    cellfun(@(line) warning('mfx:data', '%s', line), lines);
    shape = double(output.shape());
    if numel(shape) > 1
      result = permute(reshape(output.values(0), flip(shape(:)')), numel(shape):-1:1);
    else
      result = cell2mat(arrayfun(@(i) reshape(output.values(i), [], 1), 0:numel(output.names()) - 1, 'UniformOutput', false));
    end
    return
  end
  result.answer = char(output.as('answer'));
  result.warnings = struct('code', {regexprep(lines, ':.*', '')}, 'message', {regexprep(lines, '^[^:]*: ', '', 'once')});
  result.document = jsondecode(char(output.as('json')));
  for sheet = reshape(jsondecode(char(output.as('tables'))), 1, [])
    for i = 1:numel(sheet.headings)
      if iscell(sheet.columns)
        cells = sheet.columns{i};
      else
        cells = sheet.columns(i, :)';
      end
      result.(matlab.lang.makeValidName(strrep(sheet.name, ' ', '_'))).(regexprep(sheet.headings{i}, '\W+', '_')) = cells;
    end
  end
end

function add_data(call, name, data, keyword)
  if ischar(data)
    call.addWord(data);
    return
  end
  if ~(isnumeric(data) || islogical(data)) || ~isreal(data) || numel(data) < 2
    error('mfx:input', '%s must be an array of real numbers, or the path of a file.', name);
  end
  cells = double(permute(data, ndims(data):-1:1));
  labels = {'', name};
  call.addArray(labels{1 + isvector(data)}, 'values', int32(size(data)), cells(:));
  columns = arrayfun(@num2str, 1:min(size(data)) * ~isempty(keyword), 'UniformOutput', false);
  call.endTable(name, '', keyword, strings(columns));
end

function add_option(call, keyword, value)
  if strcmp(keyword, 'control') && isnumeric(value) && numel(value) > 1
    add_data(call, 'z', value, keyword);
  elseif strcmp(keyword, 'groups') && iscell(value)
    rows = [num2cell(1:numel(value)); strrep(value(:)', '"', '""')];
    call.endTable('groups', sprintf('series %d,"%s"\n', rows{:}), keyword, strings({}));
  elseif iscellstr(value) || ischar(value)
    call.addOption(keyword, strings(cellstr(value)));
  elseif iscell(value)
    cellfun(@(one) add_option(call, keyword, one), value);
  else
    call.addOption(keyword, strings(arrayfun(@(one) sprintf('%.15g', one), value, 'UniformOutput', false)));
  end
end

function array = strings(texts)
  array = javaArray('java.lang.String', numel(texts));
  for i = 1:numel(texts)
    array(i) = javaObject('java.lang.String', texts{i});
  end
end

function texts = texts_of(array)
  texts = cell(numel(array), 1);
  for i = 1:numel(texts)
    texts{i} = char(array(i));
  end
end

function entries = class_path()
% Returns Java's class path, which starts Java in Octave. Without the two flags, the JVM would cut the stack of Octave's
% thread down to 1 MiB, and functions such as inv would crash. Only this variable can pass them, and the JVM echoes it.
  before = getenv('JAVA_TOOL_OPTIONS');
  if exist('OCTAVE_VERSION', 'builtin') && isunix() && ~ismac()
    setenv('JAVA_TOOL_OPTIONS', strtrim([before ' -XX:+UnlockExperimentalVMOptions -XX:+DisablePrimordialThreadGuardPages']));
    if isempty(before)
      restore = onCleanup(@() unsetenv('JAVA_TOOL_OPTIONS'));
    else
      restore = onCleanup(@() setenv('JAVA_TOOL_OPTIONS', before));
    end
  end
  entries = javaclasspath('-all');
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
  javaaddpath(fullfile(lib, setdiff({jars.name}, 'mfx-cli.jar')));
end
